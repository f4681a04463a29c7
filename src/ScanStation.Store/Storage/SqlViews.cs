using Microsoft.Data.Sqlite;
using ScanStation.Store.Gating;
using ScanStation.Store.Records;

namespace ScanStation.Store.Storage;

/// <summary>
/// The documented views, and the triggers that drop a stale tally. SQLite cannot rebuild a table that a view names,
/// so they are taken away before every migration and made anew after it.
/// </summary>
internal static class SqlViews
{
    private static readonly (string Name, string Query)[] Views =
    [
        (WriterChecks.View, WriterChecks.Sql),
        ("v_writers", $"""
            SELECT w.Id AS writer, d.Name AS design, w.DesignId AS design_id, w.Variant AS variant,
                w.IsComplete AS complete, w.IsSynthetic AS synthetic,
                w.Id NOT IN ({WriterChecks.UncountedSql}) AS counted
            FROM Writers w JOIN Designs d ON d.Id = w.DesignId
            WHERE EXISTS (SELECT 1 FROM Pages WHERE WriterId = w.Id AND Status = 'accepted')
            """),
        ("v_answers", $"""
            SELECT p.WriterId AS writer, a.Field AS field, a.Value AS value, a.IsDecided AS reviewed
            FROM Pages p JOIN Answers a ON a.PageId = p.Id
            WHERE p.Status = 'accepted' AND (a.Field = 'consent' OR p.WriterId NOT IN ({WriterChecks.UncountedSql}))
            """),
        ("v_writer_counts", """
            SELECT field, value, sum(complete) AS complete, sum(NOT complete) AS incomplete, count(*) AS total
            FROM v_answers JOIN v_writers USING (writer) WHERE counted GROUP BY field, value
            """),
        ("v_samples", $"""
            SELECT s.Id AS sample, p.WriterId AS writer, p.Number AS page, s.Cell AS cell, s.Part AS part,
                s.Text AS text, s.Status AS status, s.Confidence AS confidence, s.IsReviewed AS reviewed,
                s.Image AS image, s.Ink AS ink
            FROM Pages p JOIN Samples s ON s.PageId = p.Id
            WHERE p.Status = 'accepted' AND p.WriterId NOT IN ({WriterChecks.UncountedSql})
            """),
        ("v_doubts", """
            SELECT s.sample, s.writer, s.status, d.value ->> 'kind' AS kind, d.value ->> 'check' AS raised_by,
                d.value ->> 'letter' AS letter, d.value ->> 'odds' AS odds, d.value -> 'details' AS details
            FROM v_samples s JOIN Samples t ON t.Id = s.sample, json_each(t.Doubts) d
            """),
        ("v_segments", """
            SELECT s.sample, s.writer, g.Level AS level, g.Number AS number, g.Text AS text, g.Shape AS shape,
                g.Confidence AS confidence, g.X AS x, g.Y AS y, g.Width AS width, g.Height AS height,
                   g.Doubts ->> '$[0].kind' AS doubt
            FROM v_samples s JOIN Segments g ON g.SampleId = s.sample WHERE g.GoesOut
            """),
        ("v_letter_counts", """
            SELECT text AS letter, shape, count(*) AS total FROM v_segments WHERE level = 'letter' GROUP BY text, shape
            """),
        ("v_ligatures", $"""
            SELECT s.sample, s.writer, l.FirstLetter AS first_letter, trim(l.Pair, char(1600)) AS pair,
                l.IsLigature AS ligature, l.Confidence AS confidence, l.IsDecided AS reviewed
            FROM v_samples s JOIN Ligatures l ON l.SampleId = s.sample WHERE {PageTallies.LigatureGoesOut}
            """),
    ];

    private static readonly (string Name, string Event, string Page)[] Triggers =
    [
        ("sample_added", "INSERT ON Samples", "new.PageId"),
        ("sample_changed", "UPDATE ON Samples", "new.PageId"),
        ("sample_deleted", "DELETE ON Samples", "old.PageId"),
        ("ligature_changed", "UPDATE OF SampleId, Pair, IsLigature ON Ligatures",
            "(SELECT PageId FROM Samples WHERE Id = new.SampleId)"),
    ];

    public static void Drop(SqliteConnection connection)
    {
        Array.ForEach(Views, view => connection.Execute($"DROP VIEW IF EXISTS {view.Name}"));
        Array.ForEach(Triggers, trigger => connection.Execute($"DROP TRIGGER IF EXISTS {trigger.Name}"));
    }

    /// <summary>Also counts every page again, since the migration may have changed any.</summary>
    public static void Create(SqliteConnection connection)
    {
        using var transaction = connection.BeginTransaction();
        foreach (var (name, query) in Views)
        {
            connection.Execute(CreationOf(name, query));
        }

        foreach (var (name, change, page) in Triggers)
        {
            connection.Execute(
                $"CREATE TRIGGER {name} AFTER {change} BEGIN DELETE FROM PageTallies WHERE PageId = {page}; END");
        }

        foreach (var page in connection.Rows("SELECT Id FROM Pages"))
        {
            PageTallies.Refresh(connection, page.GetString(0));
        }

        transaction.Commit();
    }

    /// <summary>False where a migration was stopped before its end, or another version made them.</summary>
    public static bool AreCurrent(Station station)
    {
        using var connection = PlainSql.Connect(station);
        var stored = connection.Texts("SELECT sql FROM sqlite_schema WHERE type = 'view'");
        return Views.All(view => stored.Contains(CreationOf(view.Name, view.Query)));
    }

    private static string CreationOf(string name, string query) =>
        $"CREATE VIEW {name} AS {query.ReplaceLineEndings("\n")}";
}
