using System.CommandLine;
using ScanStation.Settings;
using ScanStation.Store;
using ScanStation.Terminal;

namespace ScanStation.Commands;

/// <summary>What every command gets: its arguments, the settings, the station, and where to print.</summary>
internal sealed class CommandContext(ParseResult arguments, CancellationToken cancellation)
{
    public static Option<string> DataOption { get; } = new("--data")
    {
        Description = "The station's folder, made on first use. Without it, the settings decide",
        HelpName = "DIR",
        Recursive = true,
    };

    public static Option<bool> JsonOption { get; } = new("--json")
    {
        Description = "Print one JSON document and nothing else",
        Recursive = true,
    };

    /// <summary>Set when the user presses Ctrl+C, or the system stops the program.</summary>
    public CancellationToken Cancellation => cancellation;

    public StationSettings Settings => field ??= SettingsFiles.Load(isOwnData: Get(DataOption) is not null);

    public string DataFolder => Get(DataOption) ?? Settings.DataFolder();

    public Station Station => field ??= Station.Open(DataFolder);

    public Output Output { get; } = new(arguments.GetValue(JsonOption));

    public T? Get<T>(Option<T> option) => arguments.GetValue(option);

    public T Required<T>(Option<T> option) => arguments.GetRequiredValue(option);

    public T Required<T>(Argument<T> argument) => arguments.GetRequiredValue(argument);
}
