using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Finding;

/// <summary>Which page a scan shows, and where.</summary>
/// <param name="Variants">The variants that it may belong to: several where they share this page.</param>
/// <param name="Serial">From the page's code; null where there is none, or it cannot be read.</param>
internal sealed record PageMatch(KnownPage Known, Placement Placement, IReadOnlyList<int> Variants, string? Serial);

/// <summary>Either a match or, in words for a person, why there is none.</summary>
/// <param name="IsCloseCall">Whether there is none because several pages fit.</param>
internal sealed record PageSearch(PageMatch? Match, string Problem = "", bool IsCloseCall = false)
{
    public static PageSearch Blank { get; } = new(null, "no squares: the sheet is blank") { IsBlank = true };

    public bool IsBlank { get; private init; }

    public static PageSearch Failed(string problem) => new(null, problem);

    public static PageSearch CloseCall(string problem) => new(null, problem, IsCloseCall: true);
}
