namespace ScanStation.Handwriting.Model.Ink;

/// <summary>Every way to take one letter's worth of ink out of a line.</summary>
internal static class Candidates
{
    // In letter lengths. A final Seen among small letters is the longest.
    private const float LeastInk = 0.12f;
    private const float MostInk = 3.4f;

    /// <summary>A letter that ends its stroke may end in a flourish.</summary>
    private const float MostInkWithFlourish = 6;

    /// <summary>The widest gap in a broken letter.</summary>
    private const float WidestBreak = 0.3f;

    /// <summary>An unlikely cut is tried only with a likely one at the letter's other end, which saves time.</summary>
    private const float LeastChanceOfEnds = 0.008f;

    private const int MostStrokes = 6;

    /// <summary>The line's boundaries in reading order, with one past its end.</summary>
    public static List<Boundary> Boundaries(StrokeLine line, Func<Stroke, IEnumerable<Boundary>> cutsOf)
    {
        var boundaries = new List<Boundary>();
        foreach (var stroke in line.Strokes.Where(stroke => stroke.MayBeBody))
        {
            boundaries.Add(new Boundary(stroke));
            boundaries.AddRange(cutsOf(stroke).OrderBy(cut => cut.InkBefore));
        }

        boundaries.Add(new Boundary(Stroke: null));
        return boundaries;
    }

    /// <summary>The candidates that start at one boundary, each with the place in the list where it ends.</summary>
    public static IEnumerable<(Candidate Candidate, int End)> From(List<Boundary> boundaries, int start)
    {
        var from = boundaries[start];
        Stroke[] strokes = [from.Stroke!];
        var inkBefore = -from.InkBefore;
        var isPassing = false;
        for (var end = start + 1; end < boundaries.Count; end++)
        {
            var to = boundaries[end];
            var ink = inkBefore + (to.Node is null ? strokes[^1].Ink : to.InkBefore);
            var isNested = to.Stroke != from.Stroke || to.Follows(from);
            var mostInk = to.Node is null && strokes.Length == 1 ? MostInkWithFlourish : MostInk;
            var isLetterSized = ink <= mostInk && (ink >= LeastInk || (from.Node ?? to.Node) is null);
            if (!isPassing && isNested && isLetterSized && from.Chance * to.Chance >= LeastChanceOfEnds)
            {
                yield return (new Candidate(from, to, strokes), end);
            }

            if (to.Node is not null)
            {
                continue;
            }

            if (to.Stroke is null || ink > MostInk || strokes.Length == MostStrokes)
            {
                yield break;
            }

            isPassing = to.Stroke.Bodily < 0.5;
            if (!isPassing)
            {
                if (strokes.Min(stroke => stroke.Extent.Min.X) - to.Stroke.Extent.Max.X > WidestBreak)
                {
                    yield break;
                }

                (strokes, inkBefore) = ([.. strokes, to.Stroke], ink);
            }
        }
    }
}
