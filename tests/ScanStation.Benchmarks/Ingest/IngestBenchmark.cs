using System.Diagnostics;
using ScanStation.Dataset;
using ScanStation.Intake.Arrival;
using ScanStation.Store;
using ScanStation.Testing;

namespace ScanStation.Benchmarks.Ingest;

/// <summary>
/// Times the whole of a published program's <c>ingest</c>, and then each stage of a page on one thread.
/// </summary>
internal static class IngestBenchmark
{
    /// <summary>What a good desk scanner delivers.</summary>
    private const double TargetPagesPerMinute = 140;

    private const long TargetPeakMegabytes = 600;

    /// <param name="arguments">The program, the station that printed the forms (it is copied), and their scans.</param>
    public static bool Run(string[] arguments)
    {
        if (arguments is not [var program, var printer, var scans])
        {
            Console.Error.WriteLine("Usage: ingest PROGRAM STATION SCANS");
            return false;
        }

        using var scratch = new TempFolder();
        Array.ForEach(["whole", "stages"], copy => CopyStation(program, printer, scratch[copy]));
        var (seconds, peakMegabytes) = TimeProgram([program, "ingest", scans, "--json", "--data", scratch["whole"]]);

        var station = Station.Open(scratch["whole"]);
        var (pages, forms) = (Listing.Pages(station).Count(), Listing.Writers(station).Count);
        Console.WriteLine(
            $"{pages} pages in {seconds:0.0} s: {60 * pages / seconds:0} a minute, at most {peakMegabytes} MB");
        foreach (var part in new[] { "originals", "pages", Station.DatabaseName })
        {
            Console.WriteLine($"{part,-32}{BytesIn(station.PathOf(part)) / 1e6 / forms,8:0.0} MB a form");
        }

        var forStages = Station.Open(scratch["stages"]);
        new StageTimer(forStages).Print(ScanFiles.In([scans], forStages).Scans);
        return 60 * pages / seconds >= TargetPagesPerMinute && peakMegabytes < TargetPeakMegabytes;
    }

    public static void CopyStation(string program, string station, string copy) =>
        new ChildProgram(program, ["backup", "--data", station, "--out", copy]).Finish().Expect(0);

    public static (double Seconds, long PeakMegabytes) TimeProgram(string[] command)
    {
        var (program, arguments) = (command[0], command[1..]);
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true });
        process.BeginOutputReadLine();
        long peak = 0;
        while (!process.WaitForExit(milliseconds: 100))
        {
            process.Refresh();
            peak = Math.Max(peak, PeakOf(process));
        }

        return process.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, peak / 1_000_000)
            : throw new InvalidOperationException($"{program} ended with status {process.ExitCode}.");
    }

    public static long PeakOf(Process process)
    {
        try
        {
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException) when (process.HasExited)
        {
            return 0;
        }
    }

    private static long BytesIn(string path) => File.Exists(path)
        ? new FileInfo(path).Length
        : new DirectoryInfo(path).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);
}
