using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
            for (var held = HeldFrom(stroke, 0); !held.IsEmpty; held = HeldFrom(stroke, held[^1].Index + 1))
            {
                points.AddRange(held);
            }
        }
    }

    /// <summary>They are copied to the room only if they do not lie side by side already, as most do.</summary>
    public ReadOnlySpan<StrokePoint> Points(List<StrokePoint> room)
    {
        var first = HeldFrom(Strokes[0], 0);
        if (Strokes is [var only] && first is [.., var last] && HeldFrom(only, last.Index + 1).IsEmpty)
        {
            return first;
        }

        CollectPoints(room);
        return CollectionsMarshal.AsSpan(room);
    }

    /// <summary>The next stretch of a stroke's points that it takes.</summary>
    private ReadOnlySpan<StrokePoint> HeldFrom(Stroke stroke, int index)
    {
        for (var (start, end) = (index, index); start < stroke.Points.Length; start = end)
        {
            end = Math.Min(From.NextChange(stroke, start), To.NextChange(stroke, start));
            if (Holds(stroke, start))
            {
                return stroke.Points.AsSpan(start..end);
            }
        }

        return [];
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
