namespace ScanStation.Review;

/// <summary>A few counts that change whenever there is something new to learn from.</summary>
/// <param name="Lessons">The versions of designs, and the decisions on consent.</param>
internal sealed record CollectionState(int Scans, int AcceptedPages, int Withdrawals, int Lessons)
{
    private const string Sql = """
        SELECT (SELECT count(*) FROM Scans), (SELECT count(*) FROM Pages WHERE Status = 'accepted'),
               (SELECT count(*) FROM Withdrawals),
               (SELECT count(*) FROM Designs) + (SELECT count(*) + count(UndoneAt) FROM Decisions WHERE Subject = 'consent')
        """;

    public static CollectionState Of(Station station)
    {
        using var connection = PlainSql.Connect(station);
        return connection.Rows(Sql)
            .Select(row => new CollectionState(row.GetInt32(0), row.GetInt32(1), row.GetInt32(2), row.GetInt32(3)))
            .Single();
    }
}
