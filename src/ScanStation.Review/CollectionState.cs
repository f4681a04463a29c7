namespace ScanStation.Review;

/// <summary>A few counts that change whenever there is something new to learn from.</summary>
/// <param name="Lessons">The decisions that change a sample's text or ink, or take it away.</param>
internal sealed record CollectionState(int Scans, int AcceptedPages, int Withdrawals, int Lessons)
{
    private const string Sql = """
        SELECT (SELECT count(*) FROM Scans), (SELECT count(*) FROM Pages WHERE Status = 'accepted'),
               (SELECT count(*) FROM Withdrawals),
               (SELECT count(*) + count(UndoneAt) FROM Decisions
                WHERE Kind IN ('text', 'ink') OR (Kind = 'sample' AND Value = 'false') OR Subject = 'consent')
        """;

    public static CollectionState Of(Station station)
    {
        using var connection = PlainSql.Connect(station);
        return connection.Rows(Sql)
            .Select(row => new CollectionState(row.GetInt32(0), row.GetInt32(1), row.GetInt32(2), row.GetInt32(3)))
            .Single();
    }
}
