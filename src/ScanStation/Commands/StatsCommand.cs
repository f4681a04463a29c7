using System.CommandLine;
using ScanStation.Dataset;
using ScanStation.Dataset.Statistics;
using ScanStation.Store.Gating;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class StatsCommand
{
    /// <summary>A design holds hundreds of pairs, and the rarest say little.</summary>
    private const int PairsShown = 15;

    private static readonly CommandOption<string[]> Where =
        new("--where FIELD=VALUE", "Count only writers who gave this answer. May be repeated");

    private static readonly CommandOption<Completeness> Forms =
        new("--forms all|complete|incomplete", "Count only complete forms, or only those that lack a page");

    private static readonly CommandOption<string[]> Cross =
        new("--cross FIELD FIELD", "Count the writers by two fields at once") { AllowMultipleArgumentsPerToken = true };

    private static readonly CommandOption<string> By =
        new("--by FIELD", "Give the ligature rates for each answer to this field");

    private static readonly CommandOption<string> Csv =
        new("--csv DIR", "Also write each table into this folder, as CSV for Excel");

    public static Command Create() =>
        new Command("stats", "Count writers, samples, letters and ligatures") { Where, Forms, Cross, By, Csv }
            .Runs(Run);

    private static void Run(CommandContext context)
    {
        context.CatchUp();
        var stats = Stats.Of(context.Station, new StatsQuery
        {
            Where = context.Get(Where) ?? [],
            Forms = context.Get(Forms),
            Cross = context.Get(Cross) ?? [],
            By = context.Get(By),
        });
        if (context.Get(Csv) is { } folder)
        {
            StatsCsv.WriteAll(stats, folder);
        }

        context.Output.Show(stats, Describe);
    }

    private static void Describe(Stats stats)
    {
        foreach (var (kind, count) in stats.Held.Because)
        {
            var (why, cure) = HoldWords.Of(kind, Language.English);
            Output.Line($"{Output.Count(count, "writer")} held: {why}. {cure}");
        }

        if (stats.Held.Uncounted > 0)
        {
            Output.Line(
                $"The counts leave out {Output.Count(stats.Held.Uncounted, "writer")} without certain consent.");
        }

        if (stats.Writers == 0)
        {
            Output.Line(stats.Fields.Count > 0
                ? "No writer who is counted passes these filters."
                : "No writers. Read some scans with 'scanstation ingest'.");
            return;
        }

        Output.Line($"{Output.Count(stats.Writers, "writer")}, {Output.Count(stats.Samples, "sample")}." +
            (stats.SyntheticWriters > 0 ? $" The demo made up {stats.SyntheticWriters} of the writers." : ""));
        Show("Writers, by whether their form is complete", StatsTable.Writers(stats));
        if (stats.Cross is { } cross)
        {
            Show($"Writers by {cross.Rows.Field} and {cross.Columns.Field}", StatsTable.Cross(cross));
        }

        Show("Samples, and the writing that may be exported", StatsTable.Totals(stats));
        Show("Doubts of the flagged samples", StatsTable.Doubts(stats));
        Show("Letters by shape", StatsTable.Letters(stats));
        Show(
            "Ligature rates of the commonest pairs (--csv and --json have them all)",
            StatsTable.Ligatures(stats.Ligatures.Take(PairsShown), stats.LigaturesBy));
        DescribeGaps("Shapes without a sample", stats.MissingShapes);
        DescribeGaps(
            "Variants without a complete form",
            [.. stats.Variants.Where(one => one.Writers.Complete == 0).Select(one => $"{one.Design} {one.Variant}")]);
    }

    private static void Show(string title, StatsTable table)
    {
        if (table.Rows.Count > 0)
        {
            Output.Line($"\n{title}");
            Output.Table(table.Headings, table.Rows);
        }
    }

    private static void DescribeGaps(string title, IReadOnlyList<string> gaps) =>
        Output.Line($"{title}: {(gaps.Count == 0 ? "none" : string.Join(", ", gaps))}");
}
