using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Answers;

/// <summary>One quick stroke of a pen, as a parabola over the line between its two ends.</summary>
/// <param name="Bow">How far its middle lies beside that line, in pixels.</param>
internal sealed record PenStroke(PixelPoint From, PixelPoint To, double Bow = 0)
{
    public double Length { get; } = Math.Max(1, (To - From).Length());

    /// <summary>From 0 for a level stroke to 90 for an upright one.</summary>
    public double SlantDegrees => double.RadiansToDegrees(Math.Atan2(Math.Abs(To.Y - From.Y), Math.Abs(To.X - From.X)));

    private PixelPoint Along => (To - From) * (1 / Length);

    private PixelPoint Aside => new(-Along.Y, Along.X);

    /// <param name="share">From 0 at its start to 1 at its end.</param>
    public PixelPoint At(double share) => From + (To - From) * share + Aside * (Bow * Arch(share));

    /// <summary>The smaller angle between the two, up to 90.</summary>
    public double DegreesTo(PenStroke other) =>
        double.RadiansToDegrees(Math.Acos(Math.Min(1, Math.Abs(Dot(Along, other.Along)))));

    public double ShareAt(PixelPoint point) => Dot(point - From, Along) / Length;

    public double DistanceTo(PixelPoint point) => (point - At(Math.Clamp(ShareAt(point), 0, 1))).Length();

    /// <summary>The stroke through the middle of some ink that lies roughly along this one, by least squares.</summary>
    /// <param name="penWidth">The ink reaches half of this beyond each end.</param>
    public PenStroke FittedTo(IReadOnlyList<PixelPoint> ink, double penWidth)
    {
        var shares = ink.Select(ShareAt).ToList();
        var (first, last) = (shares.Min() + penWidth / 2 / Length, shares.Max() - penWidth / 2 / Length);
        var span = Math.Max(last - first, 1 / Length);
        var squares = new LeastSquares(unknowns: 3);
        foreach (var point in ink)
        {
            var own = (ShareAt(point) - first) / span;
            squares.Add([1 - own, own, Arch(own)], Dot(point - From, Aside));
        }

        // A short stroke shows too little to tell how it bends.
        var fit = squares.Solve(bias: [0, 0, 1]);
        PixelPoint End(double share, double offset) => From + (To - From) * share + Aside * offset;
        return new PenStroke(End(first, fit[0]), End(first + span, fit[1]), fit[2]);
    }

    /// <summary>
    /// How far along it the line between its ends meets the other's. Not finite where they are parallel.
    /// </summary>
    public double ShareWhereItMeets(PenStroke other) =>
        Dot(other.From - From, other.Aside) / Dot(To - From, other.Aside);

    private static double Arch(double share) => 4 * share * (1 - share);

    private static double Dot(PixelPoint one, PixelPoint other) => one.X * other.X + one.Y * other.Y;
}
