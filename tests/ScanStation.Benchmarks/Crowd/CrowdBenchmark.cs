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
    private const double DecisionTargetMs = 2_000;
    private const int Decisions = 20;

    /// <param name="arguments">Optionally, a folder in which to keep the station for the next run.</param>
    public static bool Run(string[] arguments)
    {
        using var scratch = new TempFolder();
        var station = Station.Open(arguments.FirstOrDefault() ?? scratch.Path);
        if (WriterList.Read(station).Writers.Count == 0)
        {
            Console.Error.WriteLine("Making the station. This takes some minutes.");
            CrowdedStation.Fill(station, Writers);
            CrowdedExports.Fill(station);
        }

        var stats = Stats.Of(station, new StatsQuery());
        Console.WriteLine(
            $"{stats.Writers:N0} writers, {stats.Samples:N0} samples, {stats.Letters:N0} letters, " +
            $"{new FileInfo(station.DatabasePath).Length >> 20:N0} MB of database\n");
        Console.WriteLine($"{"",-60}{"first",8}{"median",8} (ms)");
        var slowestCommand = TimeCommands(station).Max();
        var (slowestPage, slowestDecision) = TimeService(station);
        return stats.Writers >= Writers
            && Math.Max(slowestCommand, slowestPage) <= TargetMs && slowestDecision <= DecisionTargetMs;
    }

    /// <summary>The whole program, from its start to its exit.</summary>
    private static IEnumerable<double> TimeCommands(Station station)
    {
        string[] commands = ["stats", "stats --json", "stats --where hand=right --cross gender age --by region"];
        void Run(string command) =>
            ChildProgram.ScanStation([.. command.Split(' '), "--data", station.Folder]).Finish().Expect(0);
        return commands.Select(command => Time(command, () => Run(command)));
    }

    /// <summary>The pages are timed while decisions keep the automatic exports at work.</summary>
    private static (double Page, double Decision) TimeService(Station station)
    {
        using var service = ServiceHost.Build(station, new StationSettings
        {
            Urls = "http://127.0.0.1:0",
            Logs = { Level = Microsoft.Extensions.Logging.LogLevel.Warning },
        });
        service.StartAsync().Wait();

        // The first waits for the check of every file that a start makes.
        CrowdedExports.TimeDecision(station);
        List<double> decisions = [.. Enumerable.Range(0, Decisions).Select(_ => CrowdedExports.TimeDecision(station))];
        decisions.Sort();

        var pages = Task.Run(() => TimePages(station, service.Urls.Single()));
        while (!pages.IsCompleted)
        {
            CrowdedExports.TimeDecision(station);
        }

        service.StopAsync().Wait();
        Console.WriteLine($"\nA decision is exported in {decisions[Decisions / 2]:0} ms, at worst {decisions[^1]:0}.");
        return (pages.Result.Max(), decisions[^1]);
    }

    private static List<double> TimePages(Station station, string url)
    {
        using var client = SignedIn.To(station, url);
        string[] paths =
        [
            "/", "/?handler=Live", "/review/pages", "/review/answers", "/review/samples", "/review/samples?at=900",
            "/review/ligatures", "/review/screen/samples", "/review/screen/ligatures",
            "/review/screen/letters?letter=ب beginning", "/review/history", "/gallery", "/gallery?part=50", "/forms",
            "/statistics",
            "/statistics?where=hand=right&cross=gender&cross=age&by=region", "/api/stats", "/api/stats/letters.csv",
            "/writers", $"/writers/{WriterList.Read(station).Writers[Writers / 2].Id}", "/exports",
        ];
        return [.. paths.Select(path => Time(path, () => client.GetStringAsync(path).Wait()))];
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
