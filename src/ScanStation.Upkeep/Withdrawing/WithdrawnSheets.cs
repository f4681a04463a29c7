namespace ScanStation.Upkeep.Withdrawing;

/// <summary>Knows a withdrawn writer's sheets again, under whatever name they have come back.</summary>
internal static class WithdrawnSheets
{
    /// <summary>Formats 1 and 2 remembered a sheet only by its file.</summary>
    /// <param name="page">With its scan.</param>
    public static bool Include(SqliteConnection connection, Page page) => Withdrawal.Covers(connection, page)
        || (page.Scan.FrameCount == 1 && Withdrawal.Covers(connection, page.Scan.Sha256));

    /// <summary>
    /// For withdrawals that are newer than the pages. A page that comes later is marked as it is read.
    /// </summary>
    public static void Mark(SqliteConnection connection)
    {
        foreach (var page in PageRows.Where(connection, "DesignId IS NOT NULL")
            .Where(page => Include(connection, page)))
        {
            connection.Execute("UPDATE Pages SET IsWithdrawn = TRUE WHERE Id = $1", page.Id);
        }
    }

    /// <summary>
    /// Whether a form is a withdrawn writer's as a whole. One sheet of theirs may have strayed into somebody else's.
    /// </summary>
    public static bool MakeUp(IEnumerable<Page> form, Func<Page, bool> isWithdrawn)
    {
        var telling = form.Where(page => page.Status != PageStatus.Duplicate)
            .Where(page => page.Fingerprint is not null || isWithdrawn(page))
            .ToList();
        return 2 * telling.Count(isWithdrawn) > telling.Count;
    }
}
