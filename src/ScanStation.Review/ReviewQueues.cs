using ScanStation.Handwriting.Learning;
using ScanStation.Review.Items;

namespace ScanStation.Review;

/// <param name="Samples">All that are flagged, be it as a whole or in some of their lines.</param>
/// <param name="Ligatures">Those that are asked now. Their answers may bring more, or spare them.</param>
internal sealed record ReviewCounts(
    int Pages, int Answers, int Samples, int Lines, int Texts, int Ligatures, int Screens);

/// <summary>What waits for a person, the most doubtful first.</summary>
internal static class ReviewQueues
{
    /// <summary>The pages stop counting here, so that a long queue costs no more than a short one.</summary>
    public const int MostCounted = 1000;

    /// <summary>In cells.</summary>
    private const int ScreenSize = 48;

    /// <summary>The answers on so many calls of one kind are learnt from before more are asked.</summary>
    private const int MostOfKind = 24;

    private const string OnAcceptedPage = "CROSS JOIN Pages p ON p.Id = s.PageId WHERE p.Status = 'accepted'";
    private const string IsAskedLine = "g.Level = 'line' AND g.Doubts <> '[]' AND NOT g.IsDecided";

    /// <summary>Those in which something can wait.</summary>
    public static IReadOnlyList<ReviewQueue> All { get; } = [.. Enum.GetValues<ReviewQueue>().SkipLast(1)];

    public static Dictionary<ReviewQueue, int> Count(Station station)
    {
        using var connection = PlainSql.Connect(station);
        return All.ToDictionary(queue => queue, queue => Waiting(connection, queue).Take(MostCounted).Count());
    }

    public static ReviewCounts CountAll(Station station)
    {
        using var connection = PlainSql.Connect(station);
        using var snapshot = connection.BeginTransaction(deferred: true);
        var waiting = All.ToDictionary(queue => queue, queue => Waiting(connection, queue).ToList());
        return new ReviewCounts(
            waiting[ReviewQueue.Pages].Count,
            waiting[ReviewQueue.Answers].Count,
            connection.Rows($"SELECT 1 FROM Samples s {OnAcceptedPage} AND s.Status = 'flagged'").Count(),
            waiting[ReviewQueue.Lines].Count,
            waiting[ReviewQueue.Texts].Count + waiting[ReviewQueue.Transcripts].Count,
            waiting[ReviewQueue.Ligatures].Count,
            waiting.Values.Sum(items => Screens(items).Count()));
    }

    /// <param name="letter">For <see cref="ReviewQueue.Letters"/>: the letter, a space and its shape.</param>
    /// <param name="isFree">Says which items to take.</param>
    public static IEnumerable<WaitingItem> Waiting(
        SqliteConnection connection, ReviewQueue queue, string? letter = null, Func<ReviewItem, bool>? isFree = null)
    {
        var items = connection.Rows(SqlOf(queue), LigatureCaller.LeastConfidence, letter ?? "")
            .Select(row => new WaitingItem(
                new ReviewItem(queue, row.GetString(0), row.GetString(1)), row.GetString(2), row.GetInt32(3)))
            .Where(waiting => isFree?.Invoke(waiting.Item) ?? true);
        return queue == ReviewQueue.Ligatures ? FewOfEachKind(items) : items;
    }

    /// <summary>Puts like items together, and fills one screen after another.</summary>
    public static IEnumerable<List<WaitingItem>> Screens(IEnumerable<WaitingItem> items)
    {
        var (screen, room) = (new List<WaitingItem>(), ScreenSize);
        foreach (var item in items.GroupBy(item => item.Group).SelectMany(group => group))
        {
            if (item.Size > room)
            {
                yield return screen;
                (screen, room) = ([], ScreenSize);
            }

            screen.Add(item);
            room -= item.Size;
        }

        if (screen.Count > 0)
        {
            yield return screen;
        }
    }

    /// <param name="calls">The least sure first, each with its pair for a group.</param>
    public static IEnumerable<WaitingItem> FewOfEachKind(IEnumerable<WaitingItem> calls) => calls
        .Take(2 * MostCounted)
        .Select(call => call with { Group = $"{LigatureCaller.KindOf(call.Group)}" })
        .GroupBy(call => call.Group)
        .SelectMany(kind => kind.Take(MostOfKind));

    // CROSS JOIN makes SQLite start from the few doubtful rows, not from every accepted page.
    private static string SqlOf(ReviewQueue queue) => queue switch
    {
        ReviewQueue.Pages => $"""
            SELECT p.Id, '', '', {ScreenSize} FROM Pages p JOIN Scans f ON f.Id = p.ScanId WHERE p.Status = 'review'
            ORDER BY p.DesignId IS NOT NULL, f.BatchId, f.Position, p.Frame
            """,
        ReviewQueue.Answers => $"""
            SELECT s.PageId, s.Field, s.Field, 4 FROM Answers s {OnAcceptedPage}
              AND s.Doubt IS NOT NULL AND NOT s.IsDecided
            ORDER BY p.WriterId, s.Field
            """,
        ReviewQueue.Samples => $"""
            SELECT s.Id, '', ifnull(s.Text, ''), iif(s.Part = 'unligative', 6, 1) FROM Samples s {OnAcceptedPage}
              AND s.Status = 'flagged' AND (s.Flaw IS NOT NULL OR s.Part <> 'unligative'
                OR NOT EXISTS (SELECT 1 FROM Segments g WHERE g.SampleId = s.Id AND {IsAskedLine}))
            ORDER BY s.Confidence, s.PageId
            """,
        ReviewQueue.Lines => $"""
            SELECT s.Id, g.Number, '', 4 FROM Segments g CROSS JOIN Samples s ON s.Id = g.SampleId {OnAcceptedPage}
              AND {IsAskedLine} AND s.Status <> 'rejected' AND (s.Flaw IS NULL OR s.IsReviewed)
            ORDER BY g.Confidence
            """,
        ReviewQueue.Texts => $"""
            SELECT s.Id, '', '', {ScreenSize} FROM Samples s {OnAcceptedPage}
            AND s.Prompt IS NULL AND s.Text IS NULL AND s.Status = 'ok'
            AND NOT EXISTS (SELECT 1 FROM Segments WHERE SampleId = s.Id AND Level = 'line')
            ORDER BY s.Confidence
            """,
        ReviewQueue.Transcripts => $"""
            SELECT s.Id, g.Number, '', 5 FROM Samples s CROSS JOIN Segments g ON g.SampleId = s.Id {OnAcceptedPage}
            AND s.Prompt IS NULL AND s.Status <> 'rejected' AND (s.Text IS NULL OR NOT s.IsReviewed)
            AND g.Level = 'line' AND g.Text IS NULL AND g.Doubts = '[]'
            ORDER BY s.Id, g.Number
            """,
        ReviewQueue.Ligatures => $"""
            SELECT s.Id, l.FirstLetter, l.Pair, 1 FROM Ligatures l CROSS JOIN Samples s ON s.Id = l.SampleId
            {OnAcceptedPage} AND s.Status = 'ok' AND l.Confidence < $1 ORDER BY l.Confidence
            """,
        _ => $"""
            SELECT s.Id, g.FirstLetter, g.Text, 1 FROM Segments g CROSS JOIN Samples s ON s.Id = g.SampleId
            {OnAcceptedPage} AND s.Status = 'ok' AND g.Level = 'letter' AND NOT g.IsDecided
              AND g.Text = substr($2, 1, 1) AND g.Shape = substr($2, 3)
            ORDER BY g.Confidence
            """,
    };
}
