using System.Diagnostics;
using ScanStation.Dataset;
using ScanStation.Dataset.Statistics;
using ScanStation.Settings;
using ScanStation.Store;
using ScanStation.Testing;

namespace ScanStation.Benchmarks.Crowd;

/// <summary>Times each page and <c>stats</c> on a station with ten times the writers of LUCIDAH.</summary>
internal static class CrowdBenchmark
{
    private const int Writers = 5_000;
    private const int Repeats = 5;
    private const double TargetMs = 1_000;

    /// <param name="arguments">Optionally, a folder in which to keep the station for the next run.</param>
    public static bool Run(string[] arguments)
    {
        using var scratch = new TempFolder();
        var station = Station.Open(arguments.FirstOrDefault() ?? scratch.Path);
        if (WriterRoll.Read(station).Writers.Count == 0)
        {
            Console.Error.WriteLine("Making the station. This takes some minutes.");
            CrowdedStation.Fill(station, Writers);
        }

        var stats = Stats.Of(station, new StatsQuery());
        Console.WriteLine(
            $"{stats.Writers:N0} writers, {stats.Samples:N0} samples, {stats.Letters:N0} letters, " +
            $"{new FileInfo(station.DatabasePath).Length >> 20:N0} MB of database\n");
        Console.WriteLine($"{"",-60}{"first",8}{"median",8} (ms)");
        List<double> slowest = [.. TimeCommands(station), .. TimePages(station)];
        return stats.Writers >= Writers && slowest.Max() <= TargetMs;
    }

    /// <summary>The whole program, from its start to its exit.</summary>
    private static IEnumerable<double> TimeCommands(Station station)
    {
        string[] commands = ["stats", "stats --json", "stats --where hand=right --cross gender age --by region"];
        void Run(string command) =>
            ChildProgram.ScanStation([.. command.Split(' '), "--data", station.Folder]).Finish().Expect(0);
        return commands.Select(command => Time(command, () => Run(command)));
    }

    private static List<double> TimePages(Station station)
    {
        // Without automatic exports, whose first run would write millions of files.
        using var service = ServiceHost.Build(station, new StationSettings
        {
            Urls = "http://127.0.0.1:0",
            Logs = { Level = Microsoft.Extensions.Logging.LogLevel.Warning },
            Exports = [],
        });
        service.StartAsync().Wait();
        using var client = new HttpClient { BaseAddress = new Uri(service.Urls.Single()) };
        string[] paths =
        [
            "/", "/?handler=Live", "/review/pages", "/review/answers", "/review/samples", "/review/samples?at=900",
            "/review/ligatures", "/review/screen/samples", "/review/screen/ligatures",
            "/review/screen/letters?letter=ب beginning", "/review/history", "/gallery", "/gallery?part=50", "/forms",
            "/statistics",
            "/statistics?where=hand=right&cross=gender&cross=age&by=region", "/api/stats", "/api/stats/letters.csv",
            "/writers", $"/writers/{WriterRoll.Read(station).Writers[Writers / 2].Id}", "/exports",
        ];
        List<double> slowest = [.. paths.Select(path => Time(path, () => client.GetStringAsync(path).Wait()))];
        service.StopAsync().Wait();
        return slowest;
    }

    /// <summary>Prints the first time and the median of the later ones, and returns the larger.</summary>
    private static double Time(string name, Action act)
    {
        var times = Enumerable.Range(0, 1 + Repeats).Select(_ =>
        {
            var start = Stopwatch.GetTimestamp();
            act();
            return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }).ToList();
        var (first, median) = (times[0], times.Skip(1).Order().ElementAt(Repeats / 2));
        Console.WriteLine($"{name,-60}{first,8:0}{median,8:0}");
        return Math.Max(first, median);
    }
}
