using ScanStation.Handwriting.Layout;
using ScanStation.Imaging;

namespace ScanStation.Handwriting.Projection;

/// <summary>Cuts a line into pieces without its text, by the projections of Al Hamad and Shehab.</summary>
internal static class ProjectionMethod
{
    private const int Vertical = 90;

    // The rest are in stroke widths.
    /// <summary>A joining stroke is no denser than this, although it may slope.</summary>
    private const double JoinDensity = 1.5;

    /// <summary>A local minimum has ink this much denser on its right, and on its left, or it is a letter's tail.</summary>
    private const double RiseOnRight = 0.8;
    private const double RiseOnLeft = 0.8;
    private const double SlantRise = 2.5;
    private const double SlantJoin = 1.4;
    private const double Place = 0.5;
    private const double Smallest = 3;

    private static readonly int[] Slants = [75, 60, 45, 30];

    /// <summary>The pieces in reading order, each with its dots.</summary>
    public static List<Region> Cut(IReadOnlyList<SubWordInk> subWords, double strokeWidth)
    {
        var pieces = new List<Region>();
        foreach (var subWord in subWords)
        {
            var bodies = CutAtLocalMinima(subWord.Body, Vertical, strokeWidth);
            foreach (var degrees in Slants)
            {
                bodies = [.. bodies.SelectMany(body => CutAtLocalMinima(body, degrees, strokeWidth))];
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
        && !Slants.Append(Vertical).Any(degrees => Profile.HasWhiteBetween(previous, body, degrees));

    private static List<Region> CutAtLocalMinima(Region body, int degrees, double strokeWidth)
    {
        var profile = new Profile(degrees == Vertical ? Holes.Fill(body) : body, degrees);
        var cuts = LocalMinima(profile.Density, strokeWidth, degrees == Vertical);
        if (cuts.Count == 0)
        {
            return [body];
        }

        var parts = body.Split(cuts.Count + 1, (x, y) => PartOf(profile.BinOf(x, y), cuts));
        return [.. parts.Where(part => part.Area > 0)];
    }

    private static int PartOf(int bin, List<int> cuts)
    {
        var part = 0;
        while (part < cuts.Count && bin < cuts[part])
        {
            part++;
        }

        return part;
    }

    /// <summary>The middle of each thin stretch that has denser ink on both sides, from right to left.</summary>
    private static List<int> LocalMinima(double[] density, double strokeWidth, bool vertical)
    {
        var cuts = new List<int>();
        var thin = (vertical ? JoinDensity : SlantJoin) * strokeWidth;
        var previous = density.Length;
        for (var right = density.Length - 1; right >= 0; right--)
        {
            if (density[right] > thin)
            {
                continue;
            }

            var left = right;
            while (left > 0 && density[left - 1] <= thin)
            {
                left--;
            }

            var floor = density[left..(right + 1)].Min();
            var onRight = density[right..previous].Max() - floor;
            var onLeft = density[..(left + 1)].Max() - floor;
            if (onRight >= (vertical ? RiseOnRight : SlantRise) * strokeWidth && onLeft >= (vertical ? RiseOnLeft : SlantRise) * strokeWidth && density[..left].Sum() > Smallest * strokeWidth * strokeWidth)
            {
                previous = (int)Math.Round(double.Lerp(left, right + 1, Place));
                cuts.Add(previous);
            }

            right = left;
        }

        return cuts;
    }
}
