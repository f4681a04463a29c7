using System.ComponentModel.DataAnnotations;
using System.Net;
using ScanStation.Forms;
using ScanStation.Forms.Printing;

namespace ScanStation.Settings;

/// <summary>The section "ScanStation" of the settings. <see cref="SettingsCheck"/> applies the attributes.</summary>
internal sealed class StationSettings
{
    /// <summary>
    /// The station's folder, unless --data names another. It may hold variables, such as %ProgramData%.
    /// </summary>
    public string? Data { get; set; }

    /// <summary>Where the service listens, unless --urls says otherwise.</summary>
    [ListenAddresses]
    public string Urls { get; set; } = "http://127.0.0.1:5080";

    public WebSettings Web { get; set; } = new();

    public FormsSettings Forms { get; set; } = new();

    public ScanningSettings Scanning { get; set; } = new();

    public InboxSettings Inbox { get; set; } = new();

    /// <summary>By the name of the folder under DATA/exports.</summary>
    public Dictionary<string, ExportSettings> Exports { get; set; } = new(StringComparer.OrdinalIgnoreCase)
    {
        ["kraken"] = new(),
        ["imagefolder"] = new(),
    };

    public LearningSettings Learning { get; set; } = new();

    /// <summary>Where the Upkeep page puts backups; empty for a folder beside the station's.</summary>
    public string? Backups { get; set; }

    public LogSettings Logs { get; set; } = new();

    public IEnumerable<BindingAddress> Addresses => Urls.Split(';').Select(BindingAddress.Parse);

    /// <summary>Whether other computers can reach the service.</summary>
    public bool ListensOutward => Addresses.Any(address => IsOutward(address.Host));

    /// <summary>Kestrel listens on every address for any name but localhost.</summary>
    public static bool IsOutward(string host) => IPAddress.TryParse(host, out var address)
        ? !IPAddress.IsLoopback(address)
        : !host.Equals("localhost", StringComparison.OrdinalIgnoreCase);

    /// <summary>Null for the folder beside the station's.</summary>
    public string? BackupsFolder() =>
        string.IsNullOrWhiteSpace(Backups) ? null : Path.GetFullPath(Environment.ExpandEnvironmentVariables(Backups));

    public string DataFolder()
    {
        static string PathOf(Environment.SpecialFolder folder) =>
            Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);

        if (string.IsNullOrWhiteSpace(Data))
        {
            return Path.Combine(PathOf(Environment.SpecialFolder.LocalApplicationData), "ScanStation");
        }

        // A service's environment may lack this one, and the service and the commands must agree on the folder.
        var programData = PathOf(Environment.SpecialFolder.CommonApplicationData);
        var path = Data.Replace("%ProgramData%", programData, StringComparison.OrdinalIgnoreCase);
        return Environment.ExpandEnvironmentVariables(path);
    }
}

internal sealed class FormsSettings
{
    /// <summary>
    /// The family name or file of the font for Arabic; empty for the first installed font that suits.
    /// </summary>
    public string? Font { get; set; }

    /// <summary>The lab's wording file; empty for the built-in wording.</summary>
    public string? Wording { get; set; }

    /// <summary>That of the given file, or else the one that is saved on the station, or else the setting's.</summary>
    public FormWording? ReadWording(Station station, string? path = null) => path is { Length: > 0 }
        ? WordingFile.Read(path)
        : new LabWording(station).Read() ?? (Wording is { Length: > 0 } file ? WordingFile.Read(file) : null);
}

internal sealed class InboxSettings
{
    /// <summary>How long a file must stay the same before it is taken.</summary>
    [Range(0.1, 600)]
    public double QuietSeconds { get; set; } = 2;
}

internal sealed class LearningSettings
{
    public bool Enabled { get; set; } = true;

    /// <summary>How long the collection must stay the same before the service learns from it.</summary>
    [Range(0.1, 86400)]
    public double QuietSeconds { get; set; } = 30;
}

internal sealed class LogSettings
{
    public LogLevel Level { get; set; } = LogLevel.Information;

    [Range(1, 3650)]
    public int FilesKept { get; set; } = 30;
}
