namespace ScanStation.Imaging.Geometry;

/// <summary>A place in an image, or a step in it. The centre of the top left pixel is (0.5, 0.5).</summary>
internal readonly record struct PixelPoint(double X, double Y)
{
    public static PixelPoint operator +(PixelPoint a, PixelPoint b) => new(a.X + b.X, a.Y + b.Y);

    public static PixelPoint operator -(PixelPoint a, PixelPoint b) => new(a.X - b.X, a.Y - b.Y);

    public static PixelPoint operator *(PixelPoint a, double factor) => new(a.X * factor, a.Y * factor);

    public double Length() => double.Hypot(X, Y);

    public double Dot(PixelPoint other) => X * other.X + Y * other.Y;

    /// <summary>Positive where the other step points clockwise of this one, as seen on the screen.</summary>
    public double Cross(PixelPoint other) => X * other.Y - Y * other.X;
}
