using ScanStation.Store.Records;

namespace ScanStation.Store.Gating;

/// <summary>Whose writing went into something that never changes, such as a release.</summary>
/// <param name="WriterDigests">As a withdrawal remembers its writer.</param>
/// <param name="PageIds">Those of its writers, since review may later give a page to another writer.</param>
internal sealed record Contents(IReadOnlyList<string> WriterDigests, IReadOnlyList<string> PageIds)
{
    /// <summary>These writers, with the pages that they have now.</summary>
    public static Contents Of(Station station, IEnumerable<string> writerIds)
    {
        var ids = writerIds.ToHashSet();
        using var connection = PlainSql.Connect(station);
        var pages = connection.Rows("SELECT Id, WriterId FROM Pages WHERE Status = 'accepted' ORDER BY Id")
            .Where(row => ids.Contains(row.GetString(1)))
            .Select(row => row.GetString(0));
        return new Contents([.. ids.Order(StringComparer.Ordinal).Select(Withdrawal.IdOf)], [.. pages]);
    }
}
