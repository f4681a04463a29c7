using Microsoft.Data.Sqlite;
using ScanStation.Forms;

namespace ScanStation.Store.Records;

/// <summary>
/// Remembers a writer or a scanned file that was withdrawn, so that no ingest or merge brings it back.
/// </summary>
internal sealed class Withdrawal
{
    /// <summary>As <see cref="IdOf"/> gives it.</summary>
    public required string Id { get; init; }

    public DateTime MadeAt { get; init; }

    /// <summary>The stored paths that are still to be deleted, one to a line; null once all is gone.</summary>
    public string? Leftovers { get; set; }

    /// <param name="name">A writer's id, or a file's SHA-256.</param>
    public static string IdOf(string name) => Serial.Of($"withdrawn {name}", length: 24);

    /// <inheritdoc cref="IdOf"/>
    public static bool Covers(SqliteConnection connection, string name) =>
        connection.Any("SELECT 1 FROM Withdrawals WHERE Id = $1", IdOf(name));
}
