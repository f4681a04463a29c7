using ScanStation.Dataset.Checking;
using ScanStation.Dataset.Exports.Filing;

namespace ScanStation.Dataset.Releasing;

/// <summary>The datasheet's section on wrong labels, from the part of a spot check that lies in the release.</summary>
internal static class DatasheetErrors
{
    private const string Method = """
        A word or letter counts as wrong if its picture shows another text, lacks ink of its own or holds a
        neighbour's. The person saw the station's label. The intervals are Wilson's. The wrong labels that were found
        have since been left out or corrected, and still count here.
        """;

    public static string[] Paragraphs(SpotCheck? check, Manifest manifest)
    {
        var writers = manifest.Writers.Select(writer => Withdrawal.IdOf(writer.Id)).ToHashSet();
        var options = manifest.Options;
        var items = (check?.Items ?? [])
            .Where(item => writers.Contains(item.Writer) && item.Confidence >= options.MinConfidence)
            .Where(item => options.Parts.Count == 0 || options.Parts.Contains(item.Part))
            .ToList();
        if (check is null || items.TrueForAll(item => item.IsWrong is null))
        {
            return ["No error rate was measured on this dataset."];
        }

        var date = FormattableString.Invariant($"{check.DrawnAt:yyyy-MM-dd}");
        var covered = writers.Intersect(check.Writers).Count();
        return
        [
            $"A person judged labels that were drawn at random on {date}, in spot check number {check.Number}.\n"
                + $"The draw covers {covered} of these {writers.Count} writers"
                + (covered < writers.Count ? ". Nothing was measured on the others, who came later." : "."),
            DatasetCard.Table(
                "| Label | Judged | Wrong | Error rate | 95% interval |\n|---|--:|--:|--:|--:|",
                [
                    Row("Words", ErrorRate.Of(items, SpotKind.Words)),
                    Row("Letters", ErrorRate.Of(items, SpotKind.Letters)),
                    Row("Ligature calls", ErrorRate.Of(items, SpotKind.Ligatures)),
                ]),
            Method,
        ];
    }

    private static string Row(string name, ErrorRate? rate) => rate is null
        ? $"| {name} | 0 | | not measured | |"
        : $"| {name} | {rate.Judged} | {rate.Wrong} | {ErrorRate.Percent(rate.Share)} | "
            + $"{ErrorRate.Percent(rate.Least)} to {ErrorRate.Percent(rate.Most)} |";
}
