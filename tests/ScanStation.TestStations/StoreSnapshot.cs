using System.Security.Cryptography;
using Microsoft.Data.Sqlite;
using ScanStation.Store;
using ScanStation.Store.Records;

namespace ScanStation.TestStations;

/// <summary>All that a station holds, as sorted lines, without what depends on the clock.</summary>
internal static class StoreSnapshot
{
    private static readonly string[] Queries =
    [
        "SELECT Id, Position, Source, Original, Sha256, FrameCount, CopyOf FROM Scans",
        "SELECT count(*) FROM Batches",
        "SELECT * FROM Pages", "SELECT * FROM Writers", "SELECT * FROM Answers",
        "SELECT * FROM Samples", "SELECT * FROM Segments", "SELECT * FROM Ligatures",
    ];

    public static List<string> Of(Station station) =>
        [.. Rows(station).Concat(Files(station.PathOf("originals"))).Concat(Files(station.PathOf("pages"))).Order()];

    public static List<string> Files(string folder) =>
    [
        .. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order()
            .Select(file => $"{Path.GetRelativePath(folder, file)} {Checksum(file)}"),
    ];

    private static string Checksum(string file) => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file)));

    private static IEnumerable<string> Rows(Station station)
    {
        using var connection = new SqliteConnection(StationDb.ConnectionString(station.DatabasePath));
        connection.Open();
        foreach (var query in Queries)
        {
            using var command = new SqliteCommand(query, connection);
            using var rows = command.ExecuteReader();
            while (rows.Read())
            {
                var values = Enumerable.Range(0, rows.FieldCount).Select(rows.GetValue);
                yield return string.Join(
                    '|', values.Select(value => value is byte[] bytes ? Convert.ToHexString(bytes) : value));
            }
        }
    }
}
