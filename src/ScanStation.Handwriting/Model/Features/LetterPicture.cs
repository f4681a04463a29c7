using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Ink;
using ScanStation.Script;

namespace ScanStation.Handwriting.Model.Features;

/// <summary>
/// Draws the pixels of a candidate letter and what lies round it, for the <see cref="PixelNetwork"/>.
/// </summary>
/// <remarks>
/// The channels are its own ink, all other ink, and the neighbours that should have a mark above, and below. So a dot
/// between two letters is not taken for this one's when the other needs it.
/// </remarks>
internal static class LetterPicture
{
    public const int Side = 48;
    public const int Channels = 4;
    public const int Count = Side * Side * Channels;

    /// <summary>A glyph with this much ink in the candidate, in letter lengths, is no neighbour.</summary>
    private const float SharedInk = 0.1f;

    /// <summary>How far its dots may lie from it, in letter lengths.</summary>
    private static readonly Vector2 Reach = new(0.35f, 0.55f);

    /// <param name="pose">Turns or stretches the picture about its middle, where its side is 1.</param>
    public static void Draw(
        Candidate candidate, StrokeLine line, StrokeOwners owners, Matrix3x2 pose, Span<float> picture)
    {
        var window = WindowOf(candidate.Extent, line);
        var size = Math.Max(window.Size.X, window.Size.Y) + 2.5f * line.PenWidth * line.UnitPixels + 1;
        var toPicture = Matrix3x2.CreateTranslation(-window.Centre) * Matrix3x2.CreateScale(1 / size) * pose
            * Matrix3x2.CreateScale(Side - 2) * Matrix3x2.CreateTranslation(new Vector2((Side - 1) / 2f));
        var corner = window.Centre - new Vector2(0.6f * size);
        var seen = new PixelBox((int)corner.X, (int)corner.Y, (int)(1.2f * size) + 2, (int)(1.2f * size) + 2);

        picture.Clear();
        var pixels = MemoryMarshal.Cast<float, Vector4>(picture);
        var shared = SharedWithGlyphs(candidate, owners);
        foreach (var stroke in line.Strokes.Where(stroke => !stroke.Graph.Body.Box.Intersect(seen).IsEmpty))
        {
            var isTouched = candidate.Touches(stroke);
            var glyphs = owners.OfPoints.GetValueOrDefault(stroke);
            using var room = Scratch.Of(stroke.Points.Length, out Span<Vector4> ofPoints);
            for (var i = 0; i < ofPoints.Length; i++)
            {
                var glyph = glyphs?[i] ?? StrokeOwners.Nobody;
                ofPoints[i] = isTouched && candidate.Holds(stroke, i) ? Vector4.UnitX
                    : glyph == StrokeOwners.Nobody ? Vector4.UnitY
                    : ColourOf(owners.Glyphs[glyph], shared[glyph]);
            }

            Paint(stroke, ofPoints, seen, toPicture, pixels);
        }
    }

    /// <summary>The box round all the ink within reach, in the image's pixels.</summary>
    private static Extent WindowOf(Extent own, StrokeLine line)
    {
        var (min, max) = (new Vector2(float.MaxValue), new Vector2(float.MinValue));
        foreach (ref readonly var point in line.Near(own.Centre.X, own.Size.X / 2 + Reach.X))
        {
            if (Math.Abs(point.Place.Y - own.Centre.Y) <= own.Size.Y / 2 + Reach.Y)
            {
                var centre = point.Stroke.Graph.Nodes[point.Index].Centre;
                (min, max) = (Vector2.Min(min, centre), Vector2.Max(max, centre));
            }
        }

        return new Extent(min, max);
    }

    /// <summary>How much of the candidate's ink each glyph of the text has.</summary>
    private static float[] SharedWithGlyphs(Candidate candidate, StrokeOwners owners)
    {
        var shared = new float[owners.Glyphs.Length];
        foreach (var points in candidate.Stretches)
        {
            var glyphs = owners.OfPoints.GetValueOrDefault(points[0].Stroke);
            foreach (ref readonly var point in points)
            {
                if (glyphs?[point.Index] is { } glyph and not StrokeOwners.Nobody)
                {
                    shared[glyph] += point.Ink;
                }
            }
        }

        return shared;
    }

    private static Vector4 ColourOf(Glyph other, float sharedInk) =>
        other.Mark is { Kind: not MarkKind.None } mark && sharedInk < SharedInk
            ? Vector4.UnitY + (mark.Above ? Vector4.UnitZ : Vector4.UnitW) * 0.5f * mark.Count
            : Vector4.UnitY;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Paint(
        Stroke stroke, Span<Vector4> ofPoints, PixelBox seen, Matrix3x2 toPicture, Span<Vector4> pixels)
    {
        // An enlarged pixel is painted in several dabs, so that it leaves no gaps.
        var area = Math.Abs(toPicture.GetDeterminant());
        var dabs = (int)MathF.Ceiling(MathF.Sqrt(area));
        var (share, first) = (area / (dabs * dabs), 0);
        var (across, down) = (new Vector2(toPicture.M11, toPicture.M12), new Vector2(toPicture.M21, toPicture.M22));
        Span<Vector2> offsets = new Vector2[dabs * dabs];
        for (var i = 0; i < offsets.Length; i++)
        {
            offsets[i] = ((i % dabs + 0.5f) / dabs - 0.5f) * across + ((i / dabs + 0.5f) / dabs - 0.5f) * down;
        }

        foreach (var run in stroke.Graph.Body.Runs)
        {
            var end = run.Y < seen.Y || run.Y >= seen.Bottom ? 0 : Math.Min(run.End, seen.Right);
            for (var x = Math.Max(run.Start, seen.X); x < end; x++)
            {
                var colour = ofPoints[stroke.Graph.NodeOfPixel[first + x - run.Start]] * share;
                var centre = toPicture.Translation + x * across + run.Y * down;
                foreach (var offset in offsets)
                {
                    PenPoint(centre + offset, colour, pixels);
                }
            }

            first += run.Length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PenPoint(Vector2 at, Vector4 colour, Span<Vector4> pixels)
    {
        if (at is { X: >= 0 and < Side - 1, Y: >= 0 and < Side - 1 })
        {
            FeatureGrid.Share(at, colour, pixels, Side);
        }
    }
}
