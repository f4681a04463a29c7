namespace ScanStation.Handwriting.Model.Ink;

/// <summary>Goes through the stretches of points that a candidate takes of its strokes.</summary>
internal ref struct CandidateStretches(Candidate candidate)
{
    private int strokesDone;
    private int next;

    public ReadOnlySpan<StrokePoint> Current { get; private set; }

    public readonly CandidateStretches GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        for (; strokesDone < candidate.Strokes.Length; strokesDone++, next = 0)
        {
            var stroke = candidate.Strokes[strokesDone];
            while (next < stroke.Points.Length)
            {
                var start = next;
                next = Math.Min(candidate.From.NextChange(stroke, start), candidate.To.NextChange(stroke, start));
                if (candidate.Holds(stroke, start))
                {
                    Current = stroke.Points.AsSpan(start..next);
                    return true;
                }
            }
        }

        return false;
    }
}
