using ScanStation.Store;
using ScanStation.Store.Records;

namespace ScanStation.Intake;

internal enum ReviewQueue
{
    Pages,
    Answers,
    Samples,

    /// <summary>Samples whose cell has no prompt, until someone types their text.</summary>
    Texts,
    Ligatures,
}

/// <param name="Id">Of a page or a sample.</param>
/// <param name="Subject">An answer's field, or the number of a ligative's first letter; otherwise empty.</param>
internal sealed record ReviewItem(string Id, string Subject);

/// <summary>What waits for a person, the most doubtful first.</summary>
internal static class ReviewQueues
{
    /// <summary>Counting stops here, so that a long queue costs no more than a short one.</summary>
    public const int MostCounted = 1000;

    /// <summary>A ligature call that is wrong less than one time in four is not worth a person's time.</summary>
    private const double DoubtfulLigature = 0.75;

    private const string OnAcceptedPage = "CROSS JOIN Pages p ON p.Id = s.PageId WHERE p.Status = 'accepted'";

    public static Dictionary<ReviewQueue, int> Count(Station station)
    {
        using var connection = PlainSql.Connect(station);
        return Enum.GetValues<ReviewQueue>().ToDictionary(
            queue => queue,
            queue => connection.Rows($"{SqlOf(queue)} LIMIT $2", DoubtfulLigature, MostCounted).Count());
    }

    /// <param name="place">From 0.</param>
    public static ReviewItem? ItemAt(Station station, ReviewQueue queue, int place)
    {
        using var connection = PlainSql.Connect(station);
        return connection.Rows($"{SqlOf(queue)} LIMIT 1 OFFSET $2", DoubtfulLigature, place)
            .Select(row => new ReviewItem(row.GetString(0), row.GetString(1)))
            .FirstOrDefault();
    }

    // CROSS JOIN makes SQLite start from the few doubtful rows, not from every accepted page.
    private static string SqlOf(ReviewQueue queue) => queue switch
    {
        ReviewQueue.Pages => """
            SELECT p.Id, '' FROM Pages p JOIN Scans f ON f.Id = p.ScanId WHERE p.Status = 'review'
            ORDER BY p.DesignId IS NOT NULL, f.BatchId, f.Position, p.Frame
            """,
        ReviewQueue.Answers => $"""
            SELECT s.PageId, s.Field FROM Answers s {OnAcceptedPage} AND s.Doubt IS NOT NULL AND NOT s.IsDecided
            ORDER BY p.WriterId, s.Field
            """,
        ReviewQueue.Samples => $"""
            SELECT s.Id, '' FROM Samples s {OnAcceptedPage} AND s.Status = 'flagged' ORDER BY s.Confidence, s.PageId
            """,
        ReviewQueue.Texts => $"""
            SELECT s.Id, '' FROM Samples s {OnAcceptedPage} AND s.Prompt IS NULL AND s.Text IS NULL AND s.Status = 'ok'
            ORDER BY s.Confidence
            """,
        _ => $"""
            SELECT s.Id, l.FirstLetter FROM Ligatures l CROSS JOIN Samples s ON s.Id = l.SampleId {OnAcceptedPage}
            AND s.Status = 'ok' AND l.Confidence < $1 ORDER BY l.Confidence
            """,
    };
}
