using ScanStation.Benchmarks.Ingest;
using ScanStation.Dataset;
using ScanStation.Store;
using ScanStation.Testing;

namespace ScanStation.Benchmarks.Crowd;

/// <summary>Times the whole of <c>release create</c> on a station with as many writers as LUCIDAH.</summary>
internal static class ReleaseBenchmark
{
    private const int Writers = 450;

    /// <summary>A few of the station's forms are incomplete, and stay out.</summary>
    private const int Forms = 464;

    private const double TargetSeconds = 5 * 60;
    private const long TargetMegabytes = 600;

    /// <param name="arguments">The format; kraken without one.</param>
    public static bool Run(string[] arguments)
    {
        using var scratch = new TempFolder();
        var station = Station.Open(scratch.Path);
        CrowdedStation.Fill(station, Forms);

        var (seconds, megabytes) = IngestBenchmark.TimeProgram(
            [
                .. ChildProgram.ScanStationCommand, "release", "create", "1.0", "--data", station.Folder,
                "--format", arguments.FirstOrDefault("kraken"), "--title", "T", "--licence", "MIT", "--author", "A",
            ]);
        var release = new Releases(station).All().Single();
        Console.WriteLine(
            $"{release.Writers} writers, {release.Samples:N0} pictures, a zip of {release.Bytes / 1e6:0} MB: " +
            $"{seconds:0} s, {megabytes} MB");
        return release.Writers >= Writers && seconds <= TargetSeconds && megabytes <= TargetMegabytes;
    }
}
