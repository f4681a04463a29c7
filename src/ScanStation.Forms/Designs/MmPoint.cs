namespace ScanStation.Forms.Designs;

/// <summary>A place on the paper, in millimetres from its top left, or a step across it.</summary>
internal readonly record struct MmPoint(double X, double Y)
{
    public static MmPoint operator +(MmPoint a, MmPoint b) => new(a.X + b.X, a.Y + b.Y);

    public static MmPoint operator -(MmPoint a, MmPoint b) => new(a.X - b.X, a.Y - b.Y);

    public static MmPoint Between(MmPoint from, MmPoint to, double share) =>
        new(from.X + (to.X - from.X) * share, from.Y + (to.Y - from.Y) * share);

    public double Length() => double.Hypot(X, Y);
}
