using Microsoft.Data.Sqlite;

namespace ScanStation.Store.Records;

/// <summary>Reads and writes scanned files as <see cref="PageRows"/> does pages.</summary>
internal static class ScanRows
{
    private static readonly RowTable<ScanFile> Scans = new(
        "Scans",
        ("Id", row => row.Id), ("BatchId", row => row.BatchId), ("Position", row => row.Position),
        ("Source", row => row.Source), ("Original", row => row.Original), ("Sha256", row => row.Sha256),
        ("FrameCount", row => row.FrameCount), ("CopyOf", row => row.CopyOf));

    public static string Columns => Scans.Columns;

    public static List<ScanFile> Where(SqliteConnection connection, string condition, params object?[] values) =>
        [.. connection.Rows($"SELECT {Columns} FROM Scans WHERE {condition}", values).Select(row => Read(row, 0))];

    public static void Insert(SqliteConnection connection, ScanFile scan) => Scans.Insert(connection, scan);

    /// <param name="first">Where the <see cref="Columns"/> start in the row.</param>
    public static ScanFile Read(SqliteDataReader row, int first) => new()
    {
        Id = row.GetString(first),
        BatchId = row.GetString(first + 1),
        Position = row.GetInt32(first + 2),
        Source = row.GetString(first + 3),
        Original = row.GetString(first + 4),
        Sha256 = row.GetString(first + 5),
        FrameCount = row.GetInt32(first + 6),
        CopyOf = row.GetValue(first + 7) as string,
    };
}
