namespace ScanStation.Store.Records;

/// <summary>
/// The counts of one page, kept so that statistics need not read millions of segments. A change to the page's samples
/// deletes the row, and a page without one is counted afresh.
/// </summary>
internal sealed class PageTally
{
    public required string PageId { get; init; }

    /// <summary>As Statistics.Tally writes them.</summary>
    public required byte[] Counts { get; init; }

    /// <summary>Of what exports take from its samples, so that they can tell a change without reading them.</summary>
    public long? Digest { get; init; }
}
