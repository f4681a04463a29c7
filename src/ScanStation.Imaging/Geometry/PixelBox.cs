namespace ScanStation.Imaging.Geometry;

/// <summary>An upright rectangle of pixels. <see cref="Right"/> and <see cref="Bottom"/> lie just outside it.</summary>
internal readonly record struct PixelBox(int X, int Y, int Width, int Height)
{
    public int Right => X + Width;

    public int Bottom => Y + Height;

    public double CentreX => X + Width / 2.0;

    public double CentreY => Y + Height / 2.0;

    public bool IsEmpty => Width <= 0 || Height <= 0;

    public static PixelBox FromEdges(int left, int top, int right, int bottom) =>
        new(left, top, right - left, bottom - top);

    public PixelBox Inflate(int margin) => new(X - margin, Y - margin, Width + 2 * margin, Height + 2 * margin);

    public bool Contains(int x, int y) => x >= X && x < Right && y >= Y && y < Bottom;

    public PixelBox Union(PixelBox other) => FromEdges(
        Math.Min(X, other.X), Math.Min(Y, other.Y), Math.Max(Right, other.Right), Math.Max(Bottom, other.Bottom));

    public PixelBox Intersect(PixelBox other) => FromEdges(
        Math.Max(X, other.X), Math.Max(Y, other.Y), Math.Min(Right, other.Right), Math.Min(Bottom, other.Bottom));

    /// <summary>The pixels of white space between two boxes; 0 where they touch or overlap.</summary>
    public double GapTo(PixelBox other)
    {
        var across = Math.Max(0, Math.Max(X - other.Right, other.X - Right));
        var down = Math.Max(0, Math.Max(Y - other.Bottom, other.Y - Bottom));
        return Math.Sqrt((double)across * across + (double)down * down);
    }
}
