using System.CommandLine;
using ScanStation.Dataset;
using ScanStation.Intake;
using ScanStation.Settings;
using ScanStation.Terminal;
using ScanStation.Upkeep;

namespace ScanStation.Commands;

/// <summary>What every command gets: its arguments, the settings, the station, and where to print.</summary>
internal sealed class CommandContext(ParseResult arguments, CancellationToken cancellation)
{
    private readonly DateTime startedAt = DateTime.UtcNow;

    public static CommandOption<string> DataOption { get; } =
        new("--data DIR", "The station's folder, made on first use. Without it, the settings decide")
        {
            Recursive = true,
        };

    public static CommandOption<bool> JsonOption { get; } =
        new("--json", "Print one JSON document and nothing else") { Recursive = true };

    /// <summary>Set when the user presses Ctrl+C, or the system stops the program.</summary>
    public CancellationToken Cancellation => cancellation;

    public StationSettings Settings => field ??= SettingsFiles.Load(isOwnData: Get(DataOption) is not null);

    /// <summary>For a command that anyone may run. It does without a file that this account may not read.</summary>
    public StationSettings OpenSettings => field ??= SettingsFiles.Load(isOwnData: true);

    public string DataFolder => Get(DataOption) ?? Settings.DataFolder();

    public Station Station => field ??= Station.Open(NetworkShare.Refuse(DataFolder), () => Settings.BackupsFolder());

    public Output Output { get; } = new(arguments.GetValue(JsonOption));

    /// <summary>Null where the station is the service's, and closed to this account.</summary>
    public Station? StationIfOpen()
    {
        try
        {
            return Station;
        }
        catch (Exception error) when (Get(DataOption) is null && Failures.Explain(error) is not null)
        {
            return null;
        }
    }

    /// <summary>
    /// Does the station's <see cref="Housekeeping"/>, and tells what came of it. Where that fails the command goes on,
    /// since the gate still holds its writers back.
    /// </summary>
    /// <returns>Whether any page changed.</returns>
    public bool CatchUp(BatchSummary? after = null)
    {
        try
        {
            var result = ProgressLine.During(
                report => new Housekeeping(Station).Run(report, after?.IsPlain == true, cancellation));
            Output.Tell(result.Notes.Concat(new Releases(Station).RecallNotes(erasedSince: startedAt)));
            return result.PagesChanged > 0;
        }
        catch (StationException error)
        {
            Output.Tell([error.Explanation]);
            return true;
        }
    }

    public T? Get<T>(Option<T> option) => arguments.GetValue(option);

    public bool Has(Option option) => arguments.GetResult(option) is { Implicit: false };

    public T Required<T>(Option<T> option) => arguments.GetRequiredValue(option);

    public T Required<T>(Argument<T> argument) => arguments.GetRequiredValue(argument);
}
