namespace ScanStation.Scanning;

/// <summary>What to scan and how. Resolution and colour are not a choice: see <see cref="RawPage"/>.</summary>
/// <param name="ScannerId">Such as <c>twain:NAME</c> or <c>sane:test:0</c>.</param>
internal sealed record ScanRequest(string ScannerId)
{
    public PaperSource Source { get; init; }

    public PaperSize Paper { get; init; }

    /// <summary>For TWAIN only.</summary>
    public TransferMode Transfer { get; init; }

    /// <summary>For TWAIN only: the host and manager to ask first.</summary>
    public HostKind? Host { get; init; }

    /// <summary>For TWAIN only: whether to start from what was set in the driver's window, not the factory's.</summary>
    public bool KeepsDriverSettings { get; init; }

    /// <summary>Whether to take one sheet only, and to log every call.</summary>
    public bool IsTest { get; init; }

    /// <summary>For SANE only: further options of the backend, by name.</summary>
    public IReadOnlyDictionary<string, string> Options { get; init; } = new Dictionary<string, string>();

    /// <summary>The name by which the driver knows the scanner.</summary>
    public string DeviceName => ScannerId[(ScannerId.IndexOf(':') + 1)..];

    /// <summary>
    /// Returns the source that the scanner really uses, if it serves. Two sides for one lose nothing.
    /// </summary>
    public PaperSource Accept(PaperSource actual)
    {
        if (Source == PaperSource.Auto || Source == actual
            || (Source, actual) is (PaperSource.Feeder, PaperSource.Duplex))
        {
            return actual;
        }

        throw new ScanException(
            ScanFault.Refused,
            new ScanNotice(NoticeKind.NoSuchSource, DeviceName, Source.ToString().ToLowerInvariant()));
    }
}

internal enum PaperSource
{
    /// <summary>The feeder, one side, where there is one; otherwise the glass.</summary>
    Auto,
    Feeder,
    Duplex,
    Glass,
}

internal enum HostKind
{
    Twain32,
    Twain64,

    /// <summary>The 32-bit host with Windows' own, older manager.</summary>
    Legacy32,

    Sane,
    Escl,
}

internal enum TransferMode
{
    Memory,
    Native,
}
