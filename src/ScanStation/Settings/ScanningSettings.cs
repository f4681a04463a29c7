using System.ComponentModel.DataAnnotations;
using ScanStation.Intake;
using ScanStation.Intake.Testing;
using ScanStation.Scanning;
using ScanStation.Scanning.Escl;
using ScanStation.Scanning.Hosting;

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

    /// <summary>The ids of the network scanners in the settings and on the station.</summary>
    public List<string> NetworkIds(Station? station)
    {
        var own = Scanners.Select(scanner => scanner.Id!).Where(new NetworkScanners([]).Serves);
        return [.. own.Union(station is null ? [] : new AddedScanners(station).Ids)];
    }

    /// <param name="helper">Null unless this is the Windows service.</param>
    public Scanners Connect(Station? station, HelperPipe? helper = null) => new(
        [.. HostProgram.Installed().Select(host => host with { Helper = helper }),
            new NetworkScanners(NetworkIds(station))],
        new ScanPatience { Step = TimeSpan.FromSeconds(TimeoutSeconds) });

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
