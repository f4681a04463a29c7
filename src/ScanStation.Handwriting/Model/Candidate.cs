using System.Runtime.CompilerServices;

namespace ScanStation.Handwriting.Model;

/// <summary>The ink between two boundaries of a line, which may be one letter.</summary>
/// <param name="Strokes">Those that it takes some or all of. Dots that come between them are left out.</param>
internal sealed record Candidate(Boundary From, Boundary To, Stroke[] Strokes)
{
    /// <summary>In letter lengths, and never quite none.</summary>
    public float Ink
    {
        get
        {
            var leftOver = To.Node is null ? 0 : To.Stroke!.Ink - To.InkBefore;
            return Math.Max(0.01f, Strokes.Sum(stroke => stroke.Ink) - From.InkBefore - leftOver);
        }
    }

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
            for (var index = 0; index < stroke.Points.Length; index++)
            {
                if (Holds(stroke, index))
                {
                    points.Add(stroke.Points[index]);
                }
            }
        }
    }
}
