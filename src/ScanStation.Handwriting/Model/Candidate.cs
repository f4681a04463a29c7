using System.Runtime.CompilerServices;

namespace ScanStation.Handwriting.Model;

/// <summary>The ink between two boundaries of a line, which may be one letter.</summary>
/// <param name="Strokes">Those that it takes some or all of. Dots that come between them are left out.</param>
internal sealed record Candidate(Boundary From, Boundary To, Stroke[] Strokes)
{
    /// <summary>In letter lengths, and never quite none.</summary>
    public float Ink { get; } = InkOf(From, To, Strokes);

    public bool Touches(Stroke stroke)
    {
        foreach (var own in Strokes)
        {
            if (own == stroke)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether it takes a point of one of its strokes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(Stroke stroke, int index) =>
        !(stroke == From.Stroke && From.Follows(index)) && (stroke != To.Stroke || To.Follows(index));

    /// <summary>Replaces what a list holds with its points.</summary>
    public void CollectPoints(List<StrokePoint> points)
    {
        points.Clear();
        foreach (var stroke in Strokes)
        {
            for (var (start, end) = (0, 0); start < stroke.Points.Length; start = end)
            {
                end = Math.Min(From.NextChange(stroke, start), To.NextChange(stroke, start));
                if (Holds(stroke, start))
                {
                    points.AddRange(stroke.Points.AsSpan(start..end));
                }
            }
        }
    }

    private static float InkOf(Boundary from, Boundary to, Stroke[] strokes)
    {
        var whole = 0.0;
        foreach (var stroke in strokes)
        {
            whole += stroke.Ink;
        }

        var leftOver = to.Node is null ? 0 : to.Stroke!.Ink - to.InkBefore;
        return Math.Max(0.01f, (float)whole - from.InkBefore - leftOver);
    }
}
