using Microsoft.Data.Sqlite;

namespace ScanStation.Store.Records;

/// <summary>A station's documents of one kind.</summary>
internal sealed class Documents<T>(Station station, DocumentKind kind)
    where T : class
{
    private readonly string kindName = StoredName<DocumentKind>.Of(kind);

    /// <summary>In the order of their keys.</summary>
    public List<(string Key, T Value)> All()
    {
        using var db = PlainSql.Connect(station);
        var rows = db.Rows("SELECT Key, Json FROM Documents WHERE Kind = $1 ORDER BY Key", kindName);
        return [.. rows.Select(row => (row.GetString(0), row.GetJson<T>(1)!))];
    }

    public T? Find(string key = "")
    {
        using var db = PlainSql.Connect(station);
        return Find(db, key);
    }

    public void Put(string key, T value) => Change(key, _ => value);

    /// <summary>Nobody else writes between the reading and the writing.</summary>
    /// <param name="change">Is given null where there is no such document.</param>
    public T Change(string key, Func<T?, T> change)
    {
        using var db = PlainSql.Connect(station);
        using var transaction = db.BeginTransaction();
        var changed = change(Find(db, key));
        db.Execute(
            "REPLACE INTO Documents (Kind, Key, Json) VALUES ($1, $2, $3)", kindName, key, StoredJson.Write(changed));
        transaction.Commit();
        return changed;
    }

    /// <summary>Also deletes those whose keys go on with a slash.</summary>
    public void Delete(string key = "")
    {
        using var db = PlainSql.Connect(station);
        db.Execute("DELETE FROM Documents WHERE Kind = $1 AND instr(Key || '/', $2 || '/') = 1", kindName, key);
    }

    private T? Find(SqliteConnection db, string key) => db
        .Rows("SELECT Json FROM Documents WHERE Kind = $1 AND Key = $2", kindName, key)
        .Select(row => row.GetJson<T>(0))
        .SingleOrDefault();
}
