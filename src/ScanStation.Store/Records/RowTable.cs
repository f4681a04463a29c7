using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace ScanStation.Store.Records;

/// <summary>Writes records as rows with plain SQL, inside the connection's transaction if it has one.</summary>
internal sealed class RowTable<T>(string table, params (string Column, Func<T, object?> Value)[] columns)
{
    private readonly string[] names = Array.ConvertAll(columns, column => column.Column);

    /// <summary>The columns in their order, for a query.</summary>
    public string Columns => string.Join(", ", names.Select(name => $"{table}.{name}"));

    public int ColumnCount => names.Length;

    private string InsertSql =>
        $"INSERT INTO {table} ({string.Join(", ", names)}) VALUES (${string.Join(", $", names)})";

    public void Insert(SqliteConnection connection, params IEnumerable<T> rows) => Write(connection, InsertSql, rows);

    /// <summary>
    /// Inserts many records several times as fast, since it binds by number. The caller holds a transaction, so no row
    /// waits for a lock.
    /// </summary>
    public void InsertMany(SqliteConnection connection, IEnumerable<T> rows)
    {
        var prepared = raw.sqlite3_prepare_v2(connection.Handle, InsertSql, out var insert);
        using (insert)
        {
            SqliteException.ThrowExceptionForRC(prepared, connection.Handle);
            foreach (var row in rows)
            {
                for (var i = 0; i < columns.Length; i++)
                {
                    SqliteException.ThrowExceptionForRC(Bind(insert, i + 1, columns[i].Value(row)), connection.Handle);
                }

                SqliteException.ThrowExceptionForRC(raw.sqlite3_step(insert), connection.Handle);
                _ = raw.sqlite3_reset(insert);
            }
        }
    }

    /// <summary>Inserts a record, or updates the row with its id, which is the first column.</summary>
    public void Save(SqliteConnection connection, T row)
    {
        var changes = string.Join(", ", names.Skip(1).Select(name => $"{name} = ${name}"));
        Write(connection, $"{InsertSql} ON CONFLICT ({names[0]}) DO UPDATE SET {changes}", [row]);
    }

    private static int Bind(sqlite3_stmt statement, int number, object? value) => value switch
    {
        null => raw.sqlite3_bind_null(statement, number),
        int whole => raw.sqlite3_bind_int(statement, number, whole),
        string text => raw.sqlite3_bind_text(statement, number, text),
        bool isSo => raw.sqlite3_bind_int(statement, number, isSo ? 1 : 0),
        double real when !double.IsNaN(real) => raw.sqlite3_bind_double(statement, number, real),
        byte[] bytes => raw.sqlite3_bind_blob(statement, number, bytes),
        long whole => raw.sqlite3_bind_int64(statement, number, whole),
        _ => throw new InvalidOperationException($"{value} cannot be stored."),
    };

    private void Write(SqliteConnection connection, string sql, IEnumerable<T> rows)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        var parameters = Array.ConvertAll(names, name => command.Parameters.AddWithValue($"${name}", null));
        foreach (var row in rows)
        {
            for (var i = 0; i < columns.Length; i++)
            {
                parameters[i].Value = columns[i].Value(row) ?? DBNull.Value;
            }

            command.ExecuteNonQuery();
        }
    }
}
