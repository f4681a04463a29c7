using ScanStation.Review;
using ScanStation.Testing;

namespace ScanStation.Benchmarks.Accuracy;

/// <summary>Fails when a held-out figure for segmentation or learning no longer holds.</summary>
internal sealed class LabelAccuracyBenchmark(string program, string model, TempFolder scratch)
{
    private const string Page = "segmentation-accuracy.md";
    private const int Lessons = 240_000;

    /// <summary>
    /// A model that is fitted on another processor rounds differently, and so ends up a little apart.
    /// </summary>
    private const double Tolerance = 0.02;

    private static readonly Dictionary<string, string> SlipColumns = new()
    {
        ["dots"] = "Wrong dots",
        ["body"] = "Wrong body",
        ["add"] = "The text has a letter more",
        ["drop"] = "The text has a letter fewer",
    };

    private readonly HeldOutData data = new(scratch["data"]);

    /// <param name="arguments">The published program, and the model's file, which is fitted if it is missing.</param>
    public static bool Run(string[] arguments)
    {
        using var scratch = new TempFolder();
        var benchmark = new LabelAccuracyBenchmark(arguments[0], Path.GetFullPath(arguments[1]), scratch);
        benchmark.FitIfMissing();
        return benchmark.NearMissesHold() & benchmark.CutsHold() & benchmark.LearningHolds();
    }

    private void FitIfMissing()
    {
        if (!File.Exists(model))
        {
            new LetterModelFitting(_ => { }, CancellationToken.None).Fit(data.ForFitting(), null, Lessons, model);
        }
    }

    private bool NearMissesHold()
    {
        var table = new DocumentedTable(Page, "Near misses", Tolerance);
        foreach (var set in (string[])["alphabet", "digits", "pairs", "varied", "words"])
        {
            string[] arguments = [data.ForTesting(set), program, scratch[set], "--model", model, "--count", "5000"];
            CheckRow(table, set, ScoringTool.Figures("check-labels", arguments));
        }

        // Nothing was ever fitted or tuned on these, so the built-in model is tested.
        var prose = Needs.Shared("data/prose/labels.tsv");
        CheckRow(table, "prose", ScoringTool.Figures("check-prose", prose, program, scratch["prose"]));
        return table.Holds;
    }

    private static void CheckRow(DocumentedTable table, string set, Dictionary<string, double> flagged)
    {
        table.AtMost($"`{set}`", "Own text", flagged["own"]);
        foreach (var (slip, column) in SlipColumns.Where(slip => flagged.ContainsKey(slip.Key)))
        {
            table.AtLeast($"`{set}`", column, flagged[slip]);
        }
    }

    private bool CutsHold()
    {
        var (labels, masks) = (data.ForTesting("cuts"), scratch["masks"]);
        new ChildProgram(program, ["segment", labels, "--out", masks, "--model", model]).Finish().Expect(0);
        var scores = ScoringTool.Figures("score-letters", Path.GetDirectoryName(labels), masks);

        var table = new DocumentedTable(Page, "Against an expert's cuts", Tolerance);
        table.AtLeast("Aligned", "Letters right", scores["lettersRight"]);
        table.AtLeast("Aligned", "Names right", scores["wordsRight"]);
        return table.Holds & ConfidenceTable.Holds(Path.GetDirectoryName(labels), masks);
    }

    private bool LearningHolds()
    {
        var table = new DocumentedTable("learning.md", "Figures", Tolerance);
        foreach (var set in (string[])["digits", "words", "joined"])
        {
            string[] arguments = [data.ForTesting(set), program, scratch[$"learn-{set}"], "--model", model, "--learn"];
            var (known, foreign) = (ScoringTool.Figures("check-labels", arguments),
                ScoringTool.Figures("check-labels", [.. arguments, "--foreign"]));
            table.AtLeast($"`{set}`", "Of those, flagged", known["planted"]);
            table.AtMost($"`{set}`", "Of the rest, flagged", known["own"]);
            table.AtLeast($"`{set}`", "Of those, in an unknown script", foreign["planted"]);
            table.AtMost($"`{set}`", "Of the rest, in an unknown script", foreign["own"]);
        }

        return table.Holds;
    }
}
