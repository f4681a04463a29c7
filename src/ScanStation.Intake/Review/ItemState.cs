using System.Globalization;
using Microsoft.Data.Sqlite;
using ScanStation.Forms;
using ScanStation.Store;
using ScanStation.Store.Records;

namespace ScanStation.Intake.Review;

/// <summary>Notices that an item is no longer what a reviewer was shown.</summary>
internal static class ItemState
{
    private const string OfSample = "p.Status, s.Text, s.InkChecksum, s.SegmenterVersion, s.Status = 'rejected'";
    private const string FromSample = "FROM Samples s JOIN Pages p ON p.Id = s.PageId";

    private const string OfSegment = $"""
        SELECT {OfSample}, g.Text, g.Doubt, g.IsDecided, hex(g.Mask) {FromSample}
        JOIN Segments g ON g.SampleId = s.Id WHERE s.Id = $1
        """;

    private const string LastChangeSql = """
        SELECT Reviewer, Summary, UndoneAt IS NOT NULL FROM Decisions
        WHERE PageId = ifnull((SELECT PageId FROM Samples WHERE Id = $1), $1)
          AND Subject IN ('', ifnull((SELECT Cell FROM Samples WHERE Id = $1), $2))
        ORDER BY ifnull(UndoneAt, MadeAt) DESC LIMIT 1
        """;

    /// <summary>A digest of all that a decision on it rests on. What the station learns is no part of that.</summary>
    public static string Of(SqliteConnection connection, ReviewItem item)
    {
        var values = connection.Rows(SqlOf(item.Queue), item.Id, item.Subject)
            .SelectMany(row => Enumerable.Range(0, row.FieldCount).Select(row.GetValue))
            .Select(value => Convert.ToString(value, CultureInfo.InvariantCulture));
        return Serial.Of(string.Join('\n', values), length: 10);
    }

    /// <exception cref="StationException">It has changed. The message says how.</exception>
    public static void Check(SqliteConnection connection, ReviewItem item, string seen)
    {
        if (Of(connection, item) == seen)
        {
            return;
        }

        var change = connection.Rows(LastChangeSql, item.Id, item.Subject).Select(Describe).FirstOrDefault()
            ?? "It was read again, or withdrawn.";
        throw new StationException($"This changed while you looked at it, so your decision was not saved. {change}");
    }

    private static string Describe(SqliteDataReader row) => (row.GetValue(0) as string, row.GetBoolean(2)) switch
    {
        (_, true) => $"This was undone: {row.GetString(1)}.",
        (null, _) => $"The last decision on it: {row.GetString(1)}.",
        (var name, _) => $"The last decision on it, by {name}: {row.GetString(1)}.",
    };

    private static string SqlOf(ReviewQueue queue) => queue switch
    {
        ReviewQueue.Pages => "SELECT Status, WriterId, DesignId, Variant, Number FROM Pages WHERE Id = $1",
        ReviewQueue.Answers => """
            SELECT p.Status, a.Value, a.IsDecided FROM Answers a JOIN Pages p ON p.Id = a.PageId
            WHERE a.PageId = $1 AND a.Field = $2
            """,
        ReviewQueue.Lines => $"{OfSegment} AND g.Level = 'line' AND g.Number = $2",
        ReviewQueue.Letters => $"{OfSegment} AND g.Level = 'letter' AND g.FirstLetter = $2",
        ReviewQueue.Ligatures => $"""
            SELECT {OfSample}, iif(l.IsDecided, l.IsLigature, NULL) {FromSample}
            JOIN Ligatures l ON l.SampleId = s.Id WHERE s.Id = $1 AND l.FirstLetter = $2
            """,
        _ => $"""
            SELECT {OfSample},
              (SELECT max(Sequence) FROM Decisions WHERE PageId = p.Id AND Subject = s.Cell AND UndoneAt IS NULL)
            {FromSample} WHERE s.Id = $1
            """,
    };
}
