using System.CommandLine;
using ScanStation.Dataset;
using ScanStation.Terminal;

namespace ScanStation.Commands;

internal static class ListCommands
{
    private static readonly CommandOption<string> Writer = new("--writer ID", "Only this writer's");

    public static Command Pages() => new Command("pages", "List every scanned page and what became of it")
        .Runs(context => context.Output.Show(Listing.Pages(context.Station), pages => Describe([.. pages])));

    public static Command Samples() => new Command("samples", "List the samples of accepted pages") { Writer }
        .Runs(context =>
        {
            var samples = Listing.Samples(context.Station, context.Get(Writer));
            context.Output.Show(samples, listed => Describe([.. listed]));
        });

    public static Command Writers()
    {
        var command = new Command("writers", "List the writers and their answers");
        Array.ForEach(PeopleCommands.All(), command.Add);
        return command.Runs(context => context.Output.Show(Listing.Writers(context.Station), Describe));
    }

    private static void Describe(List<ListedPage> pages) => Table(
        "page",
        ["File", "Frame", "Status", "Writer", "Page", "Turn", "Reason or notes"],
        pages.ConvertAll(object?[] (page) =>
        [
            Path.GetFileName(page.Source), page.Frame, page.Status, page.Writer, page.Page,
            page.TurnDegrees?.ToString("0.0°", null), page.Reason ?? page.Notes,
        ]));

    private static void Describe(List<ListedSample> samples) => Table(
        "sample",
        ["Writer", "Page", "Cell", "Part", "Status", "Confidence", "Text"],
        samples.ConvertAll(object?[] (sample) =>
        [
            sample.Writer, sample.Page, sample.Cell, sample.Part, sample.Status, $"{sample.Confidence:0.00}",
            sample.Text?.Length > 30 ? $"{sample.Text[..30]}…" : sample.Text,
        ]));

    private static void Describe(List<ListedWriter> writers)
    {
        var fields = writers.SelectMany(writer => writer.Answers.Keys).Distinct().ToList();
        Table(
            "writer",
            ["Writer", "Form", .. fields, "Held because"],
            writers.ConvertAll(object?[] (writer) =>
            [
                writer.Id,
                writer.Complete ? "complete" : $"lacks page {string.Join(", ", writer.MissingPages)}",
                .. fields.Select(writer.Answers.GetValueOrDefault),
                string.Join(", ", writer.HeldBecause.Select(kind => Output.Name(kind))),
            ]));
    }

    private static void Table(string noun, string[] headings, List<object?[]> rows)
    {
        if (rows.Count == 0)
        {
            Output.Line($"No {noun}s. Read some scans with 'scanstation ingest'.");
            return;
        }

        Output.Table(headings, rows);
        Output.Line(Output.Count(rows.Count, noun));
    }
}
