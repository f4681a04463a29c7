using System.Diagnostics;
using ScanStation.Dataset;
using ScanStation.Review;
using ScanStation.Store;
using ScanStation.Store.Records;

namespace ScanStation.Benchmarks.Crowd;

/// <summary>
/// The automatic exports of a <see cref="CrowdedStation"/>. All its pictures would be millions of files, so each copied
/// writer exports one cell, and borrows the rows of a whole form for the lists. The demo's own writers are whole.
/// </summary>
internal static class CrowdedExports
{
    private const string OwnWriters = "SELECT Id FROM Writers WHERE IsComplete AND length(Id) < 12 ORDER BY Id";

    private static readonly string[] Formats = ["kraken", "imagefolder"];

    public static void Fill(Station station)
    {
        using var connection = PlainSql.Connect(station);
        using (var transaction = connection.BeginTransaction())
        {
            connection.Execute($"""
                UPDATE Samples SET Text = NULL
                WHERE Cell <> 'I01' AND PageId IN (SELECT Id FROM Pages WHERE WriterId NOT IN ({OwnWriters}))
                """);
            PageTallies.RefreshStale(connection);
            transaction.Commit();
        }

        var own = connection.Rows(OwnWriters).Select(row => row.GetString(0)).ToList();
        bool IsOfCopy(string file) => !own.Contains(Path.GetFileNameWithoutExtension(file));

        Parallel.ForEach(Formats, format =>
        {
            var folder = Exporter.Run(station, station.PathOf($"exports/{format}"), new() { Format = format }).Folder;
            var rows = Path.Combine(folder, ".scanstation", "rows");
            foreach (var file in Directory.GetFiles(rows).Where(IsOfCopy))
            {
                File.Copy(Path.Combine(rows, own[0] + Path.GetExtension(file)), file, overwrite: true);
            }
        });
    }

    /// <summary>Rejects a sample, and returns the milliseconds until both exports have dropped all its files.</summary>
    public static double TimeDecision(Station station)
    {
        using var connection = PlainSql.Connect(station);
        var (id, writer, cell) = connection
            .Rows($"""
                SELECT s.Id, p.WriterId, s.Cell FROM Pages p JOIN Samples s ON s.PageId = p.Id
                WHERE p.WriterId IN ({OwnWriters}) AND s.Status = 'ok' AND s.Part = 'ligative'
                ORDER BY s.Position LIMIT 1
                """)
            .Select(row => (row.GetString(0), row.GetString(1), row.GetString(2)))
            .Single();
        var files = Formats.SelectMany(format => FilesOf(station.PathOf($"exports/{format}"), writer, cell)).ToList();
        if (files.Count < Formats.Length || !files.TrueForAll(File.Exists))
        {
            throw new InvalidOperationException($"{id} is not in the exports.");
        }

        var start = Stopwatch.GetTimestamp();
        new ReviewDesk(station).RejectSample(id);
        while (files.Exists(File.Exists))
        {
            Thread.Sleep(10);
        }

        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private static IEnumerable<string> FilesOf(string folder, string writer, string cell) =>
        File.ReadAllLines(Path.Combine(folder, "manifest", $"{writer}.sha256"))
            .Where(line => line.Contains($"{writer}_{cell}", StringComparison.Ordinal))
            .Select(line => Path.Combine(folder, line.Split("  ")[1]));
}
