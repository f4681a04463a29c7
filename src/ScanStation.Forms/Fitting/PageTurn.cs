namespace ScanStation.Forms.Fitting;

/// <summary>Which ways a page's right and down run in a scan: one of four turns, each plain or mirrored.</summary>
internal readonly record struct PageTurn(PixelPoint Right, PixelPoint Down)
{
    public static PageTurn Upright { get; } = new(new(1, 0), new(0, 1));

    public static IEnumerable<PageTurn> All(bool isMirrored) =>
        from right in (PixelPoint[])[new(1, 0), new(0, 1), new(-1, 0), new(0, -1)]
        select new PageTurn(right, new PixelPoint(-right.Y, right.X) * (isMirrored ? -1 : 1));
}
