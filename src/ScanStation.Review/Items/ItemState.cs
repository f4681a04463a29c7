using System.Globalization;
using ScanStation.Forms;
using ScanStation.Store.Decisions;

namespace ScanStation.Review.Items;

/// <summary>Notices that an item is no longer what a reviewer was shown.</summary>
internal static class ItemState
{
    private const string OfSample = "p.Status, s.Text, s.InkChecksum, s.SegmenterVersion, s.Status = 'rejected'";
    private const string FromSample = "FROM Samples s JOIN Pages p ON p.Id = s.PageId";

    private const string OfSegment = $"""
        SELECT {OfSample}, g.Text, g.Doubts, g.IsDecided, hex(g.Mask) {FromSample}
        JOIN Segments g ON g.SampleId = s.Id WHERE s.Id = $1
        """;

    private const string LastChangeSql = """
        SELECT Id FROM Decisions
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
    public static void Check(Station station, ReviewItem item, string seen)
    {
        using var connection = PlainSql.Connect(station);
        if (Of(connection, item) == seen)
        {
            return;
        }

        using var db = station.OpenDb();
        var change =
            connection.Texts(LastChangeSql, item.Id, item.Subject) is [var id] && db.Decisions.Find(id) is { } last
            ? Describe(last, DecisionSummary.Of(last, connection))
            : Say.ReadAgainOrWithdrawn;
        throw new StationException(Say.ChangedMeanwhile(change));
    }

    private static Message Describe(Decision last, Message summary) => last switch
    {
        { UndoneAt: not null } => Say.LastChangeUndone(summary),
        { Reviewer: null } => Say.LastDecision(summary),
        _ => Say.LastDecisionBy(last.Reviewer, summary),
    };

    private static string SqlOf(ReviewQueue queue) => queue switch
    {
        ReviewQueue.Pages => "SELECT Status, WriterId, DesignId, Variant, Number FROM Pages WHERE Id = $1",
        ReviewQueue.Answers => """
            SELECT p.Status, a.Value, a.IsDecided FROM Answers a JOIN Pages p ON p.Id = a.PageId
            WHERE a.PageId = $1 AND a.Field = $2
            """,
        ReviewQueue.Lines => $"{OfSegment} AND g.Level = 'line' AND g.Number = $2",
        // Typing one line changes the sample's text, but not its other lines.
        ReviewQueue.Transcripts => $"""
            SELECT p.Status, s.InkChecksum, g.Text, g.IsDecided, hex(g.Mask) {FromSample}
            JOIN Segments g ON g.SampleId = s.Id WHERE s.Id = $1 AND g.Level = 'line' AND g.Number = $2
            """,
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
