namespace ScanStation.Scanning;

/// <summary>
/// Grows a page from strips or tiles, since a driver may not know its size, or may announce it wrongly.
/// </summary>
internal sealed class PageAssembler
{
    private readonly List<(int X, int Y, RawPage Part)> parts = [];
    private long width;
    private long height;
    private long area;

    public bool IsEmpty => parts.Count == 0;

    /// <param name="rows">Whole rows of RGB bytes, each padded to <paramref name="bytesPerRow"/>.</param>
    public void Add(long x, long y, int columns, int bytesPerRow, ReadOnlySpan<byte> rows)
    {
        var part = RawPage.Allocate(columns, rows.Length / bytesPerRow);
        width = Math.Max(width, x + part.Width);
        height = Math.Max(height, y + part.Height);
        area += part.Width * part.Height;
        RawPage.RequireSize(width, height);
        if (area > width * height)
        {
            throw new ScanException(ScanFault.Driver, NoticeKind.PartSentTwice);
        }

        for (var row = 0; row < part.Height; row++)
        {
            rows.Slice(row * bytesPerRow, columns * RawPage.BytesPerPixel).CopyTo(part.Row(row));
        }

        parts.Add(((int)x, (int)y, part));
    }

    public RawPage Finish()
    {
        if (IsEmpty || area < width * height)
        {
            throw new ScanException(ScanFault.Driver, NoticeKind.PageIncomplete);
        }

        var page = RawPage.Allocate(width, height);
        foreach (var (x, y, part) in parts)
        {
            for (var row = 0; row < part.Height; row++)
            {
                part.Row(row).CopyTo(page.Row(y + row)[(x * RawPage.BytesPerPixel)..]);
            }
        }

        return page;
    }
}
