using ScanStation.Testing;

namespace ScanStation.Benchmarks.Accuracy;

/// <summary>Fails when a figure for simulated forms in <c>intake-accuracy.md</c> no longer holds.</summary>
internal sealed class IntakeAccuracyBenchmark(string program, string seed, TempFolder scratch)
{
    /// <summary>Three cells of the ten forms.</summary>
    private const double Tolerance = 0.005;

    private static readonly Dictionary<string, string> FaultRows = new()
    {
        ["struck-consent"] = "Consent struck out",
        ["crease"] = "Folded in three",
        ["false-start"] = "A false start",
        ["overrun"] = "run 5 mm over",
        ["red-ticks"] = "Red ticks",
        ["show-through"] = "shows through",
        ["shadow"] = "A shadow",
        ["phone-number"] = "A phone number",
    };

    private static readonly string[] NeverWrong = ["wrongLabels", "mixedWriters", "wrongAnswers", "review"];

    private readonly DocumentedTable table = new("intake-accuracy.md", "Simulated paper", Tolerance);
    private readonly string forms = scratch["forms.pdf"];
    private readonly string printer = scratch["printer"];

    /// <param name="arguments">The published program, and optionally another seed than that of the manual.</param>
    public static bool Run(string[] arguments)
    {
        using var scratch = new TempFolder();
        return new IntakeAccuracyBenchmark(arguments[0], arguments.ElementAtOrDefault(1) ?? "3001", scratch).Run();
    }

    private bool Run()
    {
        var prompts = Needs.Shared("data/prompts.csv");
        RunProgram("forms", "print", "--prompts", prompts, "--count", "10", "--out", forms, "--data", printer);
        ScoringTool.Run("fill-forms", forms, scratch["plain"], "--seed", seed);
        ScoringTool.Run("fill-forms", forms, scratch["rough"], "--seed", seed, "--rough");

        var isRight = Read("plain", "Ordinary") & Read("rough", "Rough");
        foreach (var (fault, row) in FaultRows)
        {
            ScoringTool.Run("spoil-forms", fault, scratch["plain"], scratch[fault], "--seed", seed);
            isRight &= Read(fault, row);
        }

        return isRight && table.Holds;
    }

    /// <returns>Whether every page, label, writer and answer is right.</returns>
    private bool Read(string filled, string row)
    {
        using var copy = new TempFolder();
        var station = copy["station"];
        RunProgram("backup", "--out", station, "--data", printer);
        RunProgram("ingest", scratch[$"{filled}/scans"], "--data", station);
        var figures = ScoringTool.Figures("check-intake", scratch[$"{filled}/truth.json"], program, station);

        table.AtLeast(row, "Ink whole and clean", figures["ink"]);
        table.AtMost(row, "Wrong and not flagged", figures["silent"]);
        table.AtMost(row, "Flagged, of the sound cells", figures["falseFlags"]);
        var wrong = NeverWrong.Where(name => figures[name] > 0).ToList();
        wrong.ForEach(name => Console.WriteLine($"{row}, {name}: {figures[name]}  FAILS: the manual says none"));
        return wrong.Count == 0;
    }

    private void RunProgram(params string[] arguments) => new ChildProgram(program, arguments).Finish().Expect(0);
}
