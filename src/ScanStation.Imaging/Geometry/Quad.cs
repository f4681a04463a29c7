namespace ScanStation.Imaging.Geometry;

/// <summary>Where an upright rectangle lies in an image. The corners are named as on the rectangle.</summary>
internal readonly record struct Quad(
    PixelPoint TopLeft, PixelPoint TopRight, PixelPoint BottomRight, PixelPoint BottomLeft)
{
    public static Quad Of(PixelBox box) =>
        new(new(box.X, box.Y), new(box.Right, box.Y), new(box.Right, box.Bottom), new(box.X, box.Bottom));

    public PixelPoint[] Corners() => [TopLeft, TopRight, BottomRight, BottomLeft];

    /// <summary>The point at these shares of the width and the height, which may lie outside 0 to 1.</summary>
    public PixelPoint At(double across, double down)
    {
        var left = TopLeft + (BottomLeft - TopLeft) * down;
        var right = TopRight + (BottomRight - TopRight) * down;
        return left + (right - left) * across;
    }

    /// <summary>Grows every side by a share of the width and of the height.</summary>
    public Quad Inflate(double across, double down) =>
        new(At(-across, -down), At(1 + across, -down), At(1 + across, 1 + down), At(-across, 1 + down));
}
