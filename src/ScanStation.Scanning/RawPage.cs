namespace ScanStation.Scanning;

/// <summary>One side of a sheet: red, green and blue bytes, row by row from the top left, with no padding.</summary>
internal sealed record RawPage(int Width, int Height, byte[] Pixels)
{
    public const int Dpi = 300;
    public const int BytesPerPixel = 3;

    /// <summary>Twice an A3 page. A driver that sends more has lost its way, and would exhaust a 32-bit host.</summary>
    public const int MaxPixels = 36_000_000;

    public static RawPage Allocate(long width, long height)
    {
        RequireSize(width, height);
        return new RawPage((int)width, (int)height, new byte[width * height * BytesPerPixel]);
    }

    public static void RequireSize(long width, long height)
    {
        if (width <= 0 || height <= 0 || width > MaxPixels / height)
        {
            throw new ScanException(ScanFault.Driver, new ScanNotice(NoticeKind.BadPageSize, width, height));
        }
    }

    public Span<byte> Row(int y) => Pixels.AsSpan(y * Width * BytesPerPixel, Width * BytesPerPixel);
}
