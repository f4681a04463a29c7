using ScanStation.Benchmarks.Crowd;
using ScanStation.Settings;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;
using ScanStation.Testing;

namespace ScanStation.Benchmarks.Ingest;

/// <summary>Times <c>ingest</c> beside a service that is learning, and beside one that is not.</summary>
internal static class BesideLearningBenchmark
{
    private const int Writers = 200;
    private const int Rounds = 3;
    private const double MostSlowing = 1.1;

    /// <param name="arguments">The program, the station that printed the forms (it is copied), and their scans.</param>
    public static bool Run(string[] arguments)
    {
        if (arguments is not [var program, var printer, var scans])
        {
            Console.Error.WriteLine("Usage: beside-learning PROGRAM STATION SCANS");
            return false;
        }

        using var scratch = new TempFolder();
        IngestBenchmark.CopyStation(program, printer, scratch["crowd"]);
        var crowd = Station.Open(scratch["crowd"]);
        CrowdedStation.Fill(crowd, Writers);
        using (var connection = PlainSql.Connect(crowd))
        {
            connection.Execute("UPDATE Writers SET IsSynthetic = 0");
        }

        double Seconds(bool learns) => Time(program, crowd, scans, learns);

        var rounds = Enumerable.Range(0, Rounds)
            .Select(_ => (Alone: Seconds(learns: false), Beside: Seconds(learns: true)))
            .ToList();
        rounds.ForEach(round => Console.WriteLine($"{round.Alone:0.0} s alone, {round.Beside:0.0} s beside learning"));
        return rounds.Sum(round => round.Beside) <= MostSlowing * rounds.Sum(round => round.Alone);
    }

    private static double Time(string program, Station crowd, string scans, bool learns)
    {
        using var folder = new TempFolder();
        Folders.Copy(crowd.Folder, folder.Path);
        var station = Station.Open(folder.Path);
        using var service = ServiceHost.Build(station, new StationSettings
        {
            Urls = "http://127.0.0.1:0",
            Logs = { Level = Microsoft.Extensions.Logging.LogLevel.Warning },
            Exports = [],
            Learning = { Enabled = learns, QuietSeconds = 5 },
        });
        service.StartAsync().Wait();
        Thread.Sleep(TimeSpan.FromSeconds(8));
        using (var unheld = FileLock.TryTake(station, "learn"))
        {
            if (learns && unheld is not null)
            {
                throw new InvalidOperationException("The service is not learning.");
            }
        }

        var (seconds, _) = IngestBenchmark.TimeProgram([program, "ingest", scans, "--data", station.Folder]);
        service.StopAsync().Wait();
        return seconds;
    }
}
