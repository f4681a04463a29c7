using Microsoft.Data.Sqlite;
using ScanStation.Store.Records;

namespace ScanStation.Store.Gating;

/// <summary>The verdict on every writer at one moment. Whatever lets writing or answers out asks here first.</summary>
internal sealed class Gate
{
    private Gate(Dictionary<string, WriterVerdict> held) => Held = held;

    /// <summary>The writers who may not go out, by their ids.</summary>
    public IReadOnlyDictionary<string, WriterVerdict> Held { get; }

    public static Gate Read(SqliteConnection connection) =>
        Of(connection.Rows($"SELECT writer, kind, page_id FROM {WriterChecks.View}"));

    /// <summary>Answers only for the writers of one batch, in a time that does not grow with the station.</summary>
    public static Gate ReadFor(SqliteConnection connection, string batchId) => Of(connection.Rows(
        $"""
        WITH own AS MATERIALIZED (
          SELECT WriterId FROM main.Scans s CROSS JOIN main.Pages p ON p.ScanId = s.Id WHERE s.BatchId = $1),
        Writers AS MATERIALIZED (SELECT * FROM main.Writers WHERE Id IN own),
        Pages AS MATERIALIZED (SELECT * FROM main.Pages WHERE WriterId IN own OR Status IN ('review', 'discarded'))
        SELECT * FROM ({WriterChecks.Sql})
        """,
        batchId));

    public WriterVerdict On(string writerId) => Held.GetValueOrDefault(writerId, WriterVerdict.Clear);

    private static Gate Of(IEnumerable<SqliteDataReader> rows) => new(rows
        .GroupBy(row => row.GetString(0), row => new WriterDoubt(row.GetNamed<HoldKind>(1), row.GetValue(2) as string))
        .ToDictionary(doubts => doubts.Key, doubts => new WriterVerdict([.. doubts])));
}
