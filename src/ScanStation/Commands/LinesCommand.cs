using System.CommandLine;
using ScanStation.Review;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class LinesCommand
{
    private static readonly CommandOption<string> Out = new("--out DIR", "A new folder to fill") { Required = true };

    private static readonly Argument<string> Table = new("TABLE") { Description = "With the columns file and text" };

    public static Command Create() => new("lines", "Have another program read the lines of free writing first")
    {
        new Command("export", "Write a picture of each line that nobody has typed") { Out }.Runs(Export),
        new Command("suggest", "Take its readings as suggestions for review") { Table }.Runs(Suggest),
    };

    private static void Export(CommandContext context)
    {
        context.CatchUp();
        var folder = Path.GetFullPath(context.Required(Out));
        var lines = new LineSuggestions(context.Station).Export(folder);
        var table = Path.Combine(folder, LineSuggestions.TableName);
        context.Output.Show(
            new { lines, table }, _ => Output.Line($"Wrote {Output.Count(lines, "line")}, listed in {table}."));
    }

    private static void Suggest(CommandContext context)
    {
        var (kept, unknown) = new LineSuggestions(context.Station).Import(context.Required(Table));
        context.Output.Show(
            new { kept, unknown },
            _ => Output.Line(
                $"Kept {Output.Count(kept, "suggestion")} for review. Texts for no waiting line: {unknown:N0}."));
    }
}
