using Microsoft.Data.Sqlite;
using ScanStation.Intake;
using ScanStation.Store;
using ScanStation.Store.Records;

namespace ScanStation.Benchmarks.Crowd;

/// <summary>
/// Reads the demo's forms, then copies their records, down to each letter's mask, until there are enough writers.
/// The copies share the demo's picture files.
/// </summary>
internal static class CrowdedStation
{
    private const int CopiesPerBatch = 5;

    private static readonly (string Table, string[] Ids)[] Tables =
    [
        ("Writers", ["Id"]), ("Scans", ["Id"]), ("Pages", ["Id", "ScanId", "WriterId", "Serial"]),
        ("Answers", ["PageId"]), ("Samples", ["Id", "PageId"]), ("Segments", ["SampleId"]), ("Ligatures", ["SampleId"]),
        ("PrintedForms", ["Serial"]),
    ];

    // A backlog that nobody has reviewed, and a long history.
    private const string Wear = """
        UPDATE Samples SET Status = 'flagged', Doubts = '[{"check": "letters", "kind": "crossedOut", "details": []}]',
          Confidence = rowid % 499 / 1000.0
        WHERE rowid % 41 = 0 AND Status = 'ok';
        UPDATE Pages SET Status = 'review', Reason = '{"kind": "damagedPage", "detail": ["RulesTorn", "L01"]}'
        WHERE rowid % 101 = 0;
        UPDATE Writers SET IsComplete = 0 WHERE Id IN (SELECT WriterId FROM Pages WHERE Status = 'review');
        INSERT INTO Decisions (Id, PageId, Kind, Subject, Value,  MadeAt)
        SELECT Id, PageId, 'sample', Cell, 'true',  datetime('now', -rowid || ' seconds')
        FROM Samples WHERE rowid % 23 = 0 AND Status = 'ok';
        """;

    /// <param name="wear">SQL that makes of the copies a backlog.</param>
    public static void Fill(Station station, int writers, string wear = Wear)
    {
        var demo = DemoStack.Run(station, font: null, report: _ => { }, CancellationToken.None);
        using var connection = PlainSql.Connect(station);
        connection.Execute("PRAGMA synchronous = OFF; PRAGMA cache_size = -500000");
        foreach (var (table, _) in Tables)
        {
            connection.Execute($"CREATE TEMP TABLE Demo{table} AS SELECT * FROM {table}");
        }

        var copies = Enumerable.Range(1, (writers - 1) / demo.CompleteForms.Count);
        foreach (var batch in copies.Chunk(CopiesPerBatch))
        {
            AddBatch(connection, demo.Batch, batch);
        }

        using var transaction = connection.BeginTransaction();
        connection.Execute(wear);
        foreach (var page in connection.Rows("SELECT Id FROM Pages"))
        {
            PageTallies.Refresh(connection, page.GetString(0));
        }

        transaction.Commit();
    }

    private static void AddBatch(SqliteConnection connection, string demoBatch, int[] copies)
    {
        using var transaction = connection.BeginTransaction();
        var batch = $"crowd{copies[0]:00000}";
        connection.Execute(
            """
            INSERT INTO Batches (Id, Kind, Key, State, StartedAt, FinishedAt)
            SELECT $1, Kind, $1, State, date('now', '-1 day'), date('now', '-1 day') FROM Batches WHERE Id = $2
            """,
            batch,
            demoBatch);
        foreach (var copy in copies)
        {
            // Scattered, as real ids are.
            var prefix = $"{(uint)copy * 2654435761u:X8}";
            foreach (var (table, ids) in Tables)
            {
                var values = connection.Rows("SELECT name FROM pragma_table_info($1)", table)
                    .Select(row => row.GetString(0))
                    .Select(column => ids.Contains(column) ? $"$1 || {column}" : column == "BatchId" ? "$2" : column);
                var insert = $"INSERT INTO {table} SELECT {string.Join(", ", values)} FROM Demo{table}";
                connection.Execute(insert, prefix, batch);
            }
        }

        transaction.Commit();
    }
}
