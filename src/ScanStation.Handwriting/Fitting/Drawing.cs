using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model.Ink;
using ScanStation.Handwriting.Strokes;

namespace ScanStation.Handwriting.Fitting;

/// <summary>A specimen drawn with a random pen, with the glyph and the role of every pixel known.</summary>
internal sealed class Drawing
{
    private const int Margin = 16;

    // A letter length in pixels, as in small and in large writing at 300 DPI.
    private const double SmallestUnit = 48;
    private const double LargestUnit = 85;

    // The pen's radius in letter lengths, from a fine ballpoint to a felt tip.
    private const double FinestPen = 0.014;
    private const double BroadestPen = 0.05;

    /// <summary>In pixels. A finer pen would leave gaps.</summary>
    private const float LeastRadius = 0.95f;

    private readonly GreyImage glyphs;
    private readonly GreyImage roles;
    private readonly Vector2 origin;
    private readonly float unit;
    private readonly float penRadius;

    /// <param name="crossingOut">Ink to draw over it.</param>
    public Drawing(Specimen specimen, List<PenPoint> crossingOut, Random random)
    {
        unit = random.Between(SmallestUnit, LargestUnit);
        var pen = MathF.Exp(random.Between(Math.Log(FinestPen), Math.Log(BroadestPen)));
        penRadius = Math.Max(LeastRadius, unit * pen);
        var dabs = specimen.Traces.SelectMany(trace => trace.Dabs).Concat(crossingOut);
        var (min, max) = Extent.Of(dabs.Select(dab => dab.Place));
        origin = min - new Vector2(Margin / unit);
        var size = (max - origin) * unit + new Vector2(Margin);
        glyphs = GreyImage.Blank((int)size.X, (int)size.Y);
        roles = new GreyImage(glyphs.Width, glyphs.Height);
        crossingOut.ForEach(dab => Paint(dab, StrokeOwners.Nobody));
        for (var glyph = 0; glyph < specimen.Traces.Count; glyph++)
        {
            specimen.Traces[glyph].Dabs.ForEach(dab => Paint(dab, glyph));
        }

        Writing = Writing.Of(Region.DarkerThan(glyphs, GreyImage.White));
    }

    public Writing Writing { get; }

    /// <summary>A closed pinhole has no label of its own, and counts as no glyph.</summary>
    public int GlyphAt(StrokeNode node) =>
        LabelAt(glyphs, node) is var label and < GreyImage.White ? label - 1 : StrokeOwners.Nobody;

    public StrokeRole RoleAt(StrokeNode node) => (StrokeRole)LabelAt(roles, node);

    /// <summary>A node's centre may fall beside a thin curve, so this looks at its neighbours too.</summary>
    private byte LabelAt(GreyImage labels, StrokeNode node)
    {
        var (centreX, centreY) = ((int)MathF.Round(node.Centre.X), (int)MathF.Round(node.Centre.Y));
        foreach (var down in (ReadOnlySpan<int>)[0, -1, 1])
        {
            foreach (var across in (ReadOnlySpan<int>)[0, -1, 1])
            {
                if (glyphs[centreX + across, centreY + down] != GreyImage.White)
                {
                    return labels[centreX + across, centreY + down];
                }
            }
        }

        return labels[centreX, centreY];
    }

    private void Paint(PenPoint dab, int glyph)
    {
        var centre = (dab.Place - origin) * unit;
        var radius = Math.Clamp(penRadius * dab.Weight, LeastRadius, Margin - 3);
        for (var y = (int)MathF.Ceiling(centre.Y - radius); y <= centre.Y + radius; y++)
        {
            var half = MathF.Sqrt(Math.Max(0, radius * radius - (y - centre.Y) * (y - centre.Y)));
            for (var x = (int)MathF.Ceiling(centre.X - half); x <= centre.X + half; x++)
            {
                // A later letter takes only the core of its stroke from an earlier one, so joins stay where they are.
                if (glyphs[x, y] == GreyImage.White || Vector2.DistanceSquared(centre, new Vector2(x, y)) < 1)
                {
                    glyphs[x, y] = (byte)(glyph + 1);
                    roles[x, y] = (byte)dab.StrokeRole;
                }
            }
        }
    }
}
