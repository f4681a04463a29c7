using System.Diagnostics;
using ScanStation.Testing;

namespace ScanStation.Benchmarks.Ingest;

/// <summary>
/// Times <c>ingest</c> and another command in turn. A machine's speed drifts, so each pair gives its own ratio.
/// </summary>
internal static class VersusBenchmark
{
    private const double TargetRatio = 1.25;
    private const int Pairs = 5;

    /// <param name="arguments">
    /// Those of <see cref="IngestBenchmark"/>, and then the other command, which gets an empty folder as its last.
    /// </param>
    public static bool Run(string[] arguments)
    {
        if (arguments is not [var program, var printer, var scans, var rival, .. var ofRival])
        {
            Console.Error.WriteLine("Usage: versus PROGRAM STATION SCANS COMMAND...");
            return false;
        }

        (double Ours, double Theirs) TimePair()
        {
            using var scratch = new TempFolder();
            IngestBenchmark.CopyStation(program, printer, scratch["station"]);
            var theirs = SecondsOf(rival, [.. ofRival, scratch["crops"]]);
            var ours = SecondsOf(program, ["ingest", scans, "--json", "--data", scratch["station"]]);
            Console.WriteLine($"{ours:0.00} s against {theirs:0.00} s: {theirs / ours:0.00}");
            return (ours, theirs);
        }

        // The first pair only brings the scans into the system's cache.
        _ = TimePair();
        var pairs = Enumerable.Range(0, Pairs).Select(_ => TimePair()).ToList();
        double Median(Func<(double Ours, double Theirs), double> of) => pairs.Select(of).Order().ElementAt(Pairs / 2);
        var ratio = Median(pair => pair.Theirs / pair.Ours);
        Console.WriteLine(
            $"Medians: {Median(pair => pair.Ours):0.00} s against {Median(pair => pair.Theirs):0.00} s, " +
            $"and {ratio:0.00} times its speed");
        return ratio >= TargetRatio;
    }

    private static double SecondsOf(string program, string[] arguments)
    {
        // Neither is to pay for writing out what the other left unsynced.
        if (!OperatingSystem.IsWindows())
        {
            Finish("sync", []);
        }

        var clock = Stopwatch.StartNew();
        Finish(program, arguments);
        return clock.Elapsed.TotalSeconds;
    }

    private static void Finish(string program, string[] arguments) =>
        new ChildProgram(program, arguments).Finish().Expect(0);
}
