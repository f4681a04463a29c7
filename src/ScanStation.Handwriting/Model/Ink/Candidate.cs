namespace ScanStation.Handwriting.Model.Ink;

/// <summary>The ink between two boundaries of a line, which may be one letter.</summary>
/// <param name="Strokes">Those that it takes some or all of. Dots that come between them are left out.</param>
internal sealed record Candidate(Boundary From, Boundary To, Stroke[] Strokes)
{
    /// <summary>In letter lengths, and never quite none.</summary>
    public float Ink { get; } = InkOf(From, To, Strokes);

    /// <summary>Its points, where they lie in their strokes.</summary>
    public CandidateStretches Stretches => new(this);

    public Extent Extent
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            var extent = Extent.None;
            foreach (var points in Stretches)
            {
                extent = extent.With(points);
            }

            return extent;
        }
    }

    /// <summary>Replaces what a list holds with its points.</summary>
    public void CollectPoints(List<StrokePoint> points)
    {
        points.Clear();
        foreach (var stretch in Stretches)
        {
            points.AddRange(stretch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
