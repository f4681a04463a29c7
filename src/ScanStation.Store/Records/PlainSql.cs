using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace ScanStation.Store.Records;

/// <summary>For queries that must join in a given order, or answer sooner than Entity Framework starts.</summary>
internal static class PlainSql
{
    public static SqliteConnection Connect(Station station)
    {
        var connection = new SqliteConnection(StationDb.ConnectionString(station.DatabasePath));
        connection.Open();

        // SQLite's own wait for a lock tries again after a millisecond, and the library's only after 150.
        _ = raw.sqlite3_busy_timeout(connection.Handle, ms: 1000);
        return connection;
    }

    /// <param name="values">For the parameters $1, $2 and so on.</param>
    public static IEnumerable<SqliteDataReader> Rows(
        this SqliteConnection connection, string sql, params object?[] values)
    {
        using var command = Prepare(connection, sql, values);
        using var row = command.ExecuteReader();
        while (row.Read())
        {
            yield return row;
        }
    }

    public static bool Any(this SqliteConnection connection, string sql, params object?[] values) =>
        connection.Rows(sql, values).Any();

    /// <summary>The number that a query gives.</summary>
    public static int Count(this SqliteConnection connection, string sql, params object?[] values) =>
        connection.Rows(sql, values).Select(row => row.GetInt32(0)).Single();

    /// <summary>The first column of each row.</summary>
    public static List<string> Texts(this SqliteConnection connection, string sql, params object?[] values) =>
        [.. connection.Rows(sql, values).Select(row => row.GetString(0))];

    /// <summary>Reads what <see cref="StoredName{T}"/> wrote.</summary>
    public static T GetNamed<T>(this SqliteDataReader row, int column)
        where T : struct, Enum => Enum.Parse<T>(row.GetString(column), ignoreCase: true);

    /// <summary>Reads what <see cref="StoredJson"/> wrote.</summary>
    public static T? GetJson<T>(this SqliteDataReader row, int column)
        where T : class => row.IsDBNull(column) ? null : StoredJson.Read<T>(row.GetString(column));

    public static void Execute(this SqliteConnection connection, string sql, params object?[] values)
    {
        using var command = Prepare(connection, sql, values);
        command.ExecuteNonQuery();
    }

    private static SqliteCommand Prepare(SqliteConnection connection, string sql, object?[] values)
    {
        // A command made this way joins the connection's transaction, if it has one.
        var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (index, value) in values.Index())
        {
            command.Parameters.AddWithValue($"${index + 1}", value ?? DBNull.Value);
        }

        return command;
    }
}
