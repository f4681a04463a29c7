namespace ScanStation.Forms.Finding;

/// <summary>Which page a scan shows, and where.</summary>
/// <param name="Variants">The variants that it may belong to: several where they share this page.</param>
/// <param name="Serial">From the page's code; null where there is none, or it cannot be read.</param>
internal sealed record PageMatch(KnownPage Known, Placement Placement, IReadOnlyList<int> Variants, string? Serial);

/// <summary>Either a match or, in words for a person, why there is none.</summary>
internal sealed record PageSearch(PageMatch? Match, string Problem = "")
{
    public static PageSearch Failed(string problem) => new(null, problem);
}
