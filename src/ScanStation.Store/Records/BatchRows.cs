using Microsoft.Data.Sqlite;

namespace ScanStation.Store.Records;

/// <summary>Reads and writes batches as <see cref="PageRows"/> does pages.</summary>
internal static class BatchRows
{
    private static readonly RowTable<Batch> Batches = new(
        "Batches",
        ("Id", row => row.Id), ("Kind", row => StoredName<BatchKind>.Of(row.Kind)), ("Key", row => row.Key),
        ("Scanner", row => row.Scanner), ("ScannerSettings", row => row.ScannerSettings),
        ("State", row => StoredName<BatchState>.Of(row.State)), ("StartedAt", row => row.StartedAt),
        ("FinishedAt", row => row.FinishedAt));

    public static List<Batch> Where(SqliteConnection connection, string condition, params object?[] values) =>
        [.. connection.Rows($"SELECT {Batches.Columns} FROM Batches WHERE {condition}", values).Select(Read)];

    public static void Save(SqliteConnection connection, Batch batch) => Batches.Save(connection, batch);

    private static Batch Read(SqliteDataReader row) => new()
    {
        Id = row.GetString(0),
        Kind = row.GetNamed<BatchKind>(1),
        Key = row.GetString(2),
        Scanner = row.GetValue(3) as string,
        ScannerSettings = row.GetValue(4) as string,
        State = row.GetNamed<BatchState>(5),
        StartedAt = DateTime.SpecifyKind(row.GetDateTime(6), DateTimeKind.Utc),
        FinishedAt = row.IsDBNull(7) ? null : DateTime.SpecifyKind(row.GetDateTime(7), DateTimeKind.Utc),
    };
}
