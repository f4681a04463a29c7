using System.Globalization;
using ScanStation.Benchmarks.Ingest;
using ScanStation.Dataset;
using ScanStation.Store;
using ScanStation.Testing;

namespace ScanStation.Benchmarks.Crowd;

/// <summary>Times the whole of <c>learn</c> on a station, and on one with ten times its writers.</summary>
internal static class LearnBenchmark
{
    private const double MostGrowth = 12;
    private const long TargetMegabytes = 2_000;

    /// <param name="arguments">The smaller number of writers; 20 without one.</param>
    public static bool Run(string[] arguments)
    {
        var writers = int.Parse(arguments.FirstOrDefault("20"), CultureInfo.InvariantCulture);
        var (few, many) = (Time(writers), Time(10 * writers));
        Console.WriteLine($"Ten times the writers take {many.Seconds / few.Seconds:0.0} times as long");
        return many.Seconds <= MostGrowth * few.Seconds && many.Megabytes <= TargetMegabytes;
    }

    private static (double Seconds, long Megabytes) Time(int writers)
    {
        using var scratch = new TempFolder();
        var station = Station.Open(scratch.Path);
        CrowdedStation.Fill(station, writers, wear: "UPDATE Writers SET IsSynthetic = 0");

        var (seconds, megabytes) =
            IngestBenchmark.TimeProgram([.. ChildProgram.ScanStationCommand, "learn", "--data", station.Folder]);

        var teachers = File.ReadLines(station.PathOf("learning/teachers.txt")).Count();
        var stats = Stats.Of(station, new StatsQuery());
        Console.WriteLine(
            $"{stats.Writers} writers, {stats.Samples:N0} samples, {teachers:N0} teachers: "
                + $"{seconds:0.0} s, {megabytes} MB");
        return (seconds, megabytes);
    }
}
