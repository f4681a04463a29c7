using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Finding;

/// <summary>Which page a scan shows, and where.</summary>
/// <param name="Variants">The variants that it may belong to: several where they share this page.</param>
/// <param name="Serial">From the page's code; null where there is none, or it cannot be read.</param>
internal sealed record PageMatch(KnownPage Known, Placement Placement, IReadOnlyList<int> Variants, string? Serial)
{
    /// <summary>Those that its form was dealt from a corpus, by their cells' ids.</summary>
    public IReadOnlyDictionary<string, string>? Texts { get; init; }
}

/// <summary>Either a match, or why there is none.</summary>
internal sealed record PageSearch(PageMatch? Match, PageReason? Problem = null)
{
    public static PageSearch Blank { get; } = Failed(ReasonKind.NoSquares, Say.SheetIsBlank) with { IsBlank = true };

    public bool IsBlank { get; private init; }

    /// <summary>Whether there is no match because several pages fit.</summary>
    public bool IsCloseCall => Problem?.Kind is ReasonKind.DoubtfulPage or ReasonKind.TwoPages;

    public static PageSearch Failed(ReasonKind kind, Message detail) => new(null, new PageReason(kind, detail));
}
