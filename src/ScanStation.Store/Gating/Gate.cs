using Microsoft.Data.Sqlite;
using ScanStation.Store.Records;

namespace ScanStation.Store.Gating;

/// <summary>The verdict on every writer at one moment. Whatever lets writing or answers out asks here first.</summary>
internal sealed class Gate
{
    private Gate(Dictionary<string, WriterVerdict> held) => Held = held;

    /// <summary>The writers who may not go out, by their ids.</summary>
    public IReadOnlyDictionary<string, WriterVerdict> Held { get; }

    public static Gate Read(SqliteConnection connection) => new(connection
        .Rows($"SELECT writer, kind, page_id FROM {WriterChecks.View}")
        .GroupBy(row => row.GetString(0), row => new WriterDoubt(row.GetNamed<HoldKind>(1), row.GetValue(2) as string))
        .ToDictionary(doubts => doubts.Key, doubts => new WriterVerdict([.. doubts])));

    public WriterVerdict On(string writerId) => Held.GetValueOrDefault(writerId, WriterVerdict.Clear);
}
