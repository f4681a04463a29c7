using static System.FormattableString;

namespace ScanStation.Recognition.Experiments;

/// <summary>A summary in words and cells, the same for the terminal and the report.</summary>
internal sealed record ResultTable(string Caption, string[] Headings, string[][] Rows)
{
    public static ResultTable[] Of(ExperimentSummary summary) =>
    [
        new(
            "Letter errors",
            ["System", "Error rate", "95% interval", "Substituted", "Inserted", "Deleted"],
            [.. summary.Results.Select(ErrorRow)]),
        new(
            "Models",
            ["System", "HMMs", "Of them ligatures", "Mean samples", "Median samples"],
            [.. summary.Results.Where(result => result.Models is not null).Select(ModelRow)]),
    ];

    public static IEnumerable<string> Findings(ExperimentSummary summary)
    {
        yield return $"Trained on {Describe(summary.Train)}. Tested on {Describe(summary.Test)}. Seed {summary.Seed}.";

        var effect = summary.LigatureEffect;
        var byWriter = effect.WriterInterval is { } interval ? Invariant($", or ±{100 * interval:F2} by writer") : "";
        var (gain, margin) = (100 * effect.Difference, 100 * effect.Interval);
        yield return Invariant($"{effect.Verdict} The gain is {gain:F2} points, ±{margin:F2}{byWriter}.");

        foreach (var result in summary.Results.Where(result => result.WordRate is not null))
        {
            yield return $"With a lexicon of {result.LexiconSize} entries, which holds the test texts, " +
                $"{result.System} gets {Percent(result.WordRate!.Value)} of the words.";
        }
    }

    private static string[] ErrorRow(SystemResult result) =>
    [
        result.System,
        Percent(result.Cer),
        "±" + Percent(result.Interval),
        Invariant($"{result.Substitutions}"),
        Invariant($"{result.Insertions}"),
        Invariant($"{result.Deletions}"),
    ];

    private static string[] ModelRow(SystemResult result) =>
    [
        result.System,
        Invariant($"{result.Models!.Count}"),
        Invariant($"{result.Models.Ligatures}"),
        Invariant($"{result.Models.MeanSamples:F0}"),
        Invariant($"{result.Models.MedianSamples:F0}"),
    ];

    private static string Describe(SetSize set) =>
        $"{set.Samples} samples ({set.Letters} letters)" + (set.Writers > 0 ? $" of {set.Writers} writers" : "");

    private static string Percent(double share) => Invariant($"{100 * share:F2}%");
}
