using ScanStation.Handwriting.Layout;

namespace ScanStation.Handwriting.Projection;

/// <summary>Cuts sub-words into pieces without their text, by the projections of Al Hamad and Shehab.</summary>
internal static class ProjectionMethod
{
    private const int Vertical = 90;

    private static readonly int[] Angles = [Vertical, 75, 60, 45, 30];

    /// <summary>A low tooth is no denser than a sloping join, but it is higher, so the ink's top counts too.</summary>
    private static readonly LocalMinima InVertical = new(DensestJoin: 1.6, Rise: 0.55, TopWeight: 0.57);

    /// <summary>
    /// Any bend is a minimum from some angle, so a slanted one must be deep. It parts stacked letters.
    /// </summary>
    private static readonly LocalMinima InSlanted = new(DensestJoin: 2, Rise: 2.9, TopWeight: 0);

    /// <summary>The pieces in reading order, each with its dots.</summary>
    public static List<Region> Cut(IReadOnlyList<SubWordInk> subWords, double strokeWidth)
    {
        var pieces = new List<Region>();
        foreach (var subWord in subWords)
        {
            List<Region> bodies = [subWord.Body];
            foreach (var degrees in Angles)
            {
                var whole = bodies;
                bodies = [];
                foreach (var body in whole)
                {
                    bodies.AddRange(CutAtLocalMinima(body, degrees, strokeWidth));
                }
            }

            var cut = SubWordInk.Attach(bodies, subWord.Secondaries).ConvertAll(piece => piece.Ink);
            if (cut.Count == 1 && pieces.Count > 0 && IsBrokenOff(subWord.Body, pieces[^1]))
            {
                pieces[^1] = Region.Union([pieces[^1], cut[0]]);
            }
            else
            {
                pieces.AddRange(cut);
            }
        }

        return pieces;
    }

    /// <summary>Whether a body lies within the piece before it, with no white line between them at any angle.</summary>
    private static bool IsBrokenOff(Region body, Region previous) =>
        previous.Box.Contains((int)body.Box.CentreX, (int)body.Box.CentreY)
        && !Angles.Any(degrees => Profile.HasWhiteBetween(previous, body, degrees))
        && !Angles.Any(degrees => Profile.HasWhiteBetween(previous, body, 180 - degrees));

    private static Region[] CutAtLocalMinima(Region body, int degrees, double strokeWidth)
    {
        var profile = new Profile(degrees == Vertical ? Holes.Fill(body) : body, degrees);
        var cuts = (degrees == Vertical ? InVertical : InSlanted).Find(profile, strokeWidth);
        if (cuts.Count == 0)
        {
            return [body];
        }

        var parts = new int[profile.Density.Length];
        for (var i = 0; i < cuts.Count; i++)
        {
            Array.Fill(parts, i + 1, 0, cuts[i]);
        }

        void PartsOf(Run run, Span<int> ofRun) =>
            parts.AsSpan(profile.LineOf(run.Start, run.Y), run.Length).CopyTo(ofRun);

        return Array.FindAll(body.SplitRuns(cuts.Count + 1, PartsOf), part => part.Area > 0);
    }
}
