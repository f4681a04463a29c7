using System.ComponentModel.DataAnnotations;
using ScanStation.Intake.Testing;
using ScanStation.Scanning;

namespace ScanStation.Settings;

internal sealed class ScanningSettings
{
    public PaperSource Source { get; set; }

    public PaperSize Paper { get; set; }

    public TransferMode Transfer { get; set; }

    /// <summary>How long a driver may be silent in any one step.</summary>
    [Range(1, 3600)]
    public int TimeoutSeconds { get; set; } = (int)new ScanPatience().Step.TotalSeconds;

    /// <summary>A list, since an id holds a colon, which a setting's name cannot.</summary>
    public List<ScannerSettings> Scanners { get; set; } = [];

    public Scanners Connect() => new(new ScanPatience { Step = TimeSpan.FromSeconds(TimeoutSeconds) });

    /// <param name="station">Its last test of the scanner settles what the scanner's own settings leave open.</param>
    public ScanRequest RequestFor(string scannerId, Station? station)
    {
        var tested = station is null ? null : new KnownWays(station).To(scannerId);
        var own = Scanners.Find(scanner => scanner.Id == scannerId) ?? new ScannerSettings();
        return new ScanRequest(scannerId)
        {
            Source = own.Source ?? Source,
            Paper = own.Paper ?? Paper,
            Transfer = own.Transfer ?? tested?.Transfer ?? Transfer,
            Host = own.Host ?? tested?.Host,
            KeepsDriverSettings = own.KeepDriverSettings,
            Options = own.Options,
        };
    }
}

/// <summary>Where one scanner differs from the rest.</summary>
internal sealed class ScannerSettings
{
    [Required]
    public string? Id { get; set; }

    public PaperSource? Source { get; set; }

    public PaperSize? Paper { get; set; }

    public TransferMode? Transfer { get; set; }

    public HostKind? Host { get; set; }

    public bool KeepDriverSettings { get; set; }

    public Dictionary<string, string> Options { get; set; } = [];
}
