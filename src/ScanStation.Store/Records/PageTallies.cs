using System.IO.Hashing;
using Microsoft.Data.Sqlite;
using ScanStation.Handwriting;
using ScanStation.Script;

namespace ScanStation.Store.Records;

/// <summary>Keeps and reads each page's <see cref="PageTally"/>. It counts the segments that may go out.</summary>
internal static class PageTallies
{
    /// <summary>The condition on a ligature <c>l</c> of a sample <c>s</c>.</summary>
    public const string LigatureGoesOut = """
        (s.Status = 'ok' OR EXISTS (
            SELECT 1 FROM Segments
            WHERE SampleId = l.SampleId AND Level = 'letter' AND FirstLetter = l.FirstLetter AND GoesOut))
        """;

    private const string DoubtsSql = """
        SELECT doubt.value ->> 'kind', count(DISTINCT s.Id) FROM Samples s, json_each(s.Doubts) doubt
        WHERE s.PageId = $1 AND s.Status = 'flagged' GROUP BY 1
        """;

    private const string SamplesSql = "SELECT Status, count(*) FROM Samples WHERE PageId = $1 GROUP BY 1";

    private const string SegmentsSql = """
        SELECT g.Level, iif(g.Level = 'letter', g.Text, NULL), g.Shape, count(*)
        FROM Samples s CROSS JOIN Segments g ON g.SampleId = s.Id
        WHERE s.PageId = $1 AND g.GoesOut GROUP BY 1, 2, 3
        """;

    private const string LigaturesSql = $"""
        SELECT l.Pair, l.IsLigature, count(*) FROM Samples s CROSS JOIN Ligatures l ON l.SampleId = s.Id
        WHERE s.PageId = $1 AND {LigatureGoesOut} GROUP BY 1, 2
        """;

    // Segments are too many to read, but they follow from the ink, the text, the segmenter's version and decisions.
    private const string DigestSql = """
        SELECT CAST(concat(group_concat(
            concat_ws(' ', Cell, Text, Status, IsReviewed, SegmenterVersion, InkChecksum, ImageChecksum,
                      Revision, Confidence)
            ORDER BY Position)) AS BLOB)
        FROM Samples WHERE PageId = $1
        """;

    private const string AcceptedSql = """
        SELECT p.WriterId, t.Counts, p.Id FROM Pages p LEFT JOIN PageTallies t ON t.PageId = p.Id
        WHERE p.Status = 'accepted'
        """;

    /// <summary>Counts a page and stores the result. The caller holds a transaction.</summary>
    public static void Refresh(SqliteConnection connection, string pageId) => connection.Execute(
        "INSERT OR REPLACE INTO PageTallies (PageId, Counts, Digest) VALUES ($1, $2, $3)",
        pageId, Count(connection, pageId), DigestOf(connection, pageId));

    /// <summary>Works out a page's <see cref="PageTally.Digest"/>.</summary>
    public static long DigestOf(SqliteConnection connection, string pageId) => connection.Rows(DigestSql, pageId)
        .Select(row => unchecked((long)XxHash3.HashToUInt64(row.GetFieldValue<byte[]>(0))))
        .Single();

    /// <summary>Counts the pages whose tally a change has dropped. The caller holds a transaction.</summary>
    public static void RefreshStale(SqliteConnection connection) => connection
        .Rows("SELECT Id FROM Pages WHERE Status = 'accepted' AND Id NOT IN (SELECT PageId FROM PageTallies)")
        .Select(row => row.GetString(0))
        .ToList()
        .ForEach(pageId => Refresh(connection, pageId));

    /// <summary>The stored tally of each accepted page, with its writer.</summary>
    public static IEnumerable<(string Writer, byte[] Counts)> OfAcceptedPages(SqliteConnection connection) => connection
        .Rows(AcceptedSql)
        .Select(row => (row.GetString(0), row.GetValue(1) as byte[] ?? Count(connection, row.GetString(2))));

    private static byte[] Count(SqliteConnection connection, string pageId)
    {
        var tally = new Tally();
        foreach (var row in connection.Rows(SamplesSql, pageId))
        {
            tally.Add(TallyKey.Of(row.GetNamed<SampleStatus>(0)), row.GetInt32(1));
        }

        foreach (var row in connection.Rows(DoubtsSql, pageId))
        {
            tally.Add(TallyKey.Of(row.GetNamed<DoubtKind>(0)), row.GetInt32(1));
        }

        foreach (var row in connection.Rows(SegmentsSql, pageId))
        {
            tally.Add(TallyKey.Of(row.GetNamed<SegmentLevel>(0)), row.GetInt32(3));
            if (row.GetValue(1) is string and [var letter] && !row.IsDBNull(2))
            {
                tally.Add(TallyKey.Of(new CharacterShape(letter, row.GetNamed<Shape>(2))), row.GetInt32(3));
            }
        }

        foreach (var row in connection.Rows(LigaturesSql, pageId))
        {
            tally.Add(TallyKey.Of(row.GetString(0), row.GetBoolean(1)), row.GetInt32(2));
        }

        return tally.ToBytes();
    }
}
