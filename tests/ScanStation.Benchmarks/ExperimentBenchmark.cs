using System.Diagnostics;
using ScanStation.Dataset;
using ScanStation.Dataset.Experiments;
using ScanStation.Recognition;
using ScanStation.Recognition.Experiments;
using ScanStation.Script;
using ScanStation.Testing;

namespace ScanStation.Benchmarks;

/// <summary>A whole experiment on real handwriting, with every fourth writer held out.</summary>
internal static class ExperimentBenchmark
{
    private const double TargetHmmErrorRate = 0.215;
    private const double TargetGraphemeErrorRate = 0.25;
    private const double TargetWordRate = 0.94;
    private const double TargetSeconds = 300;
    private const long TargetMegabytes = 2_000;

    /// <param name="arguments">Optionally, a labels file to measure instead. It has no targets.</param>
    public static bool Run(string[] arguments)
    {
        using var folder = new TempFolder();
        var images = LabelsFile.Read(arguments.FirstOrDefault() ?? Needs.Shared("data/words/labels.tsv"));
        var heldOut = images.Select(image => image.Writer).Distinct().Order(StringComparer.Ordinal)
            .Where((_, i) => i % 4 == 3)
            .ToHashSet();
        Write(folder["train.tsv"], images.Where(image => !heldOut.Contains(image.Writer)));
        Write(folder["test.tsv"], images.Where(image => heldOut.Contains(image.Writer)));
        var moreWords = arguments.Length == 0 ? LexiconFile.Read(Needs.Shared("data/cuts/labels.tsv")) : [];

        var clock = Stopwatch.StartNew();
        var data = LabelledExamples.Read(folder["train.tsv"], folder["test.tsv"], _ => { });
        var outcome = Experiment.Run(data, moreWords, seed: 1, (_, _) => { });
        new ExperimentRuns(Store.Station.Open(folder["station"])).Keep(data, outcome);
        var seconds = clock.Elapsed.TotalSeconds;
        var megabytes = Process.GetCurrentProcess().PeakWorkingSet64 >> 20;

        var rows = ResultTable.Of(outcome.Summary).SelectMany(table => table.Rows.Prepend(table.Headings));
        var lines = rows.Select(row => string.Concat(row.Select(cell => $"{cell,-19}")));
        Console.WriteLine(string.Join('\n', lines.Concat(ResultTable.Findings(outcome.Summary))));
        Console.WriteLine($"{seconds:F0} s, {Environment.CpuUsage.TotalTime.TotalSeconds:F0} s of CPU, {megabytes} MB");
        return arguments.Length > 0
            || (IsAccurate(outcome.Summary.Results) && seconds < TargetSeconds && megabytes < TargetMegabytes);
    }

    private static bool IsAccurate(IReadOnlyList<SystemResult> results) =>
        results is [var hmm, var ligatures, var graphemes]
        && Math.Min(hmm.Cer, ligatures.Cer) <= TargetHmmErrorRate
        && graphemes is { Cer: <= TargetGraphemeErrorRate, WordRate: >= TargetWordRate };

    private static void Write(string path, IEnumerable<LabelledImage> images) => File.WriteAllLines(
        path, ["file\ttext\twriter", .. images.Select(image => $"{image.Path}\t{image.Text}\t{image.Writer}")]);
}
