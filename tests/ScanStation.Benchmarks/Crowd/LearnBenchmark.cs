using ScanStation.Benchmarks.Ingest;
using ScanStation.Dataset;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.Testing;

namespace ScanStation.Benchmarks.Crowd;

/// <summary>Times the whole of <c>learn</c> on a station with as many writers as LUCIDAH.</summary>
internal static class LearnBenchmark
{
    private const int Writers = 450;
    private const double TargetSeconds = 15 * 60;
    private const long TargetMegabytes = 2_000;

    public static bool Run(string[] arguments)
    {
        using var scratch = new TempFolder();
        var station = Station.Open(scratch.Path);
        CrowdedStation.Fill(station, Writers);
        using var connection = PlainSql.Connect(station);
        connection.Execute("UPDATE Writers SET IsSynthetic = 0");

        var (seconds, megabytes) =
            IngestBenchmark.TimeProgram([.. ChildProgram.ScanStationCommand, "learn", "--data", station.Folder]);
        var teachers = File.ReadLines(station.PathOf("learning/teachers.txt")).Count();
        var samples = Stats.Of(station, new StatsQuery()).Samples;
        Console.WriteLine($"{samples:N0} samples, {teachers:N0} of them teachers: {seconds:0} s, {megabytes} MB");
        return seconds <= TargetSeconds && megabytes <= TargetMegabytes;
    }
}
