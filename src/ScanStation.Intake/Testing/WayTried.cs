using System.Text.Json.Serialization;
using ScanStation.Forms;
using ScanStation.Forms.Testing;
using ScanStation.Scanning;

namespace ScanStation.Intake.Testing;

/// <summary>One way to a scanner, and what came of scanning a sheet by it.</summary>
/// <param name="Transfer">Null for SANE and eSCL, which have only one.</param>
internal sealed record WayTried(HostKind Host, string Manager, TransferMode? Transfer)
{
    public ScanFault? Fault { get; init; }

    public Message? Problem { get; init; }

    public IReadOnlyList<Message> Warnings { get; init; } = [];

    /// <summary>The driver's capabilities as it reported them.</summary>
    public ScannerSetup? Setup { get; init; }

    /// <summary>Null where no page came.</summary>
    public SheetTest? Sheet { get; init; }

    /// <summary>Every call into the driver, with its answer.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> Calls { get; init; } = [];

    public bool Works => Fault is null && Sheet is not null && Count(Verdict.Failed) == 0;

    [JsonIgnore]
    public string Name => Transfer is null ? Manager : $"{Manager}, {Transfer}";

    public int Count(Verdict verdict) => Sheet?.Findings.Count(finding => finding.Verdict == verdict) ?? 0;
}
