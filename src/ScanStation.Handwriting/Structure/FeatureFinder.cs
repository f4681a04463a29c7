using ScanStation.Handwriting.Layout;

namespace ScanStation.Handwriting.Structure;

/// <summary>
/// Finds a word's structural features in its ink, band by band, without its text (Section IV of the paper).
/// </summary>
internal sealed class FeatureFinder
{
    /// <summary>The central band takes these shares of the word's height above and below the baseline.</summary>
    private const double CentralShareAbove = 0.5;
    private const double CentralShareBelow = 0.3;

    // A word may have no stem or no leg, so the band also has a least height, in letter lengths.
    private const double LeastAbove = 0.22;
    private const double LeastBelow = 0.12;

    /// <summary>Ink that leaves the central band by less than this many letter lengths is a wobble.</summary>
    private const double LeastReach = 0.13;

    /// <summary>An Alef's stem, slant and all, is at least this high for its width. A Kaf's is flatter.</summary>
    private const double UprightRatio = 0.8;

    /// <summary>Several dots are this many times as wide as they are high, or this many stroke widths wide.</summary>
    private const double SeveralRatio = 1.8;
    private const double SeveralWidth = 3;

    /// <summary>A hole of fewer square stroke widths than this is a flaw in the stroke.</summary>
    private const double SmallestLoop = 0.2;

    /// <summary>The two sides of a bowl span at least this share of its width.</summary>
    private const double BowlSpan = 0.5;

    /// <summary>Or, where one side stops short of the band, this share of its rows cross both.</summary>
    private const double BowlRows = 0.7;

    private readonly Writing word;
    private readonly PixelBox box;
    private readonly Baseline baseline;
    private readonly double letterLength;

    private FeatureFinder(Writing word, double letterLength)
    {
        (this.word, this.letterLength) = (word, letterLength);
        box = word.Box;
        baseline = Baseline.Of(word);
    }

    /// <param name="letterLength">The pixels of stroke in an average letter of this hand.</param>
    public static List<StructuralFeature> Find(Writing word, double letterLength)
    {
        var finder = new FeatureFinder(word, letterLength);
        var subWords = SubWordFinder.Find(word);
        var bodies = subWords.ConvertAll(subWord => subWord.Body);
        var row = finder.baseline.RowAt(finder.box.CentreX);
        var (top, bottom) = (bodies.Min(body => body.Box.Y), bodies.Max(body => body.Box.Bottom));
        var above = Math.Max(LeastAbove * letterLength, CentralShareAbove * (row - top));
        var below = Math.Max(LeastBelow * letterLength, CentralShareBelow * (bottom - row));
        return
        [
            .. bodies.SelectMany(body => finder.Stems(body, above)),
            .. bodies.SelectMany(finder.Loops),
            .. bodies.SelectMany(body => finder.Legs(body, below)),
            .. subWords.SelectMany(subWord => subWord.Secondaries, finder.Dots),
        ];
    }

    private double Along(PixelBox part) => (box.Right - part.CentreX) / box.Width;

    private IEnumerable<Region> PartsIn(Region body, int top, int bottom) => Components
        .Of(body.Clip(PixelBox.FromEdges(box.X, top, box.Right, bottom)))
        .Where(part => part.Box.Height >= LeastReach * letterLength);

    private IEnumerable<StructuralFeature> Loops(Region body) =>
        from hole in Holes.Of(body)
        where hole.Area >= SmallestLoop * word.StrokeWidth * word.StrokeWidth
        select new StructuralFeature(FeatureGroup.Loop, "L", Along(hole.Box));

    private IEnumerable<StructuralFeature> Stems(Region body, double bandHeight) =>
        from stem in PartsIn(body, box.Y, (int)(baseline.RowAt(body.Box.CentreX) - bandHeight))
        let isUpright = stem.Box.Height > UprightRatio * stem.Box.Width
        select new StructuralFeature(FeatureGroup.Stem, isUpright ? "SA" : "SK", Along(stem.Box));

    private IEnumerable<StructuralFeature> Legs(Region body, double bandDepth) =>
        from leg in PartsIn(body, (int)(baseline.RowAt(body.Box.CentreX) + bandDepth), box.Bottom)
        select new StructuralFeature(FeatureGroup.Leg, LegName(leg), Along(leg.Box));

    /// <summary>Noon's bowl meets the band twice. Reh's tail meets it on the right, and Hah's on the left.</summary>
    private static string LegName(Region leg)
    {
        var contacts = leg.Runs.TakeWhile(run => run.Y == leg.Box.Y).ToList();
        var meetsTwice = contacts.Count > 1 && contacts[^1].End - contacts[0].Start > BowlSpan * leg.Box.Width;
        if (meetsTwice || leg.Runs.Length - leg.Box.Height > BowlRows * leg.Box.Height)
        {
            return "LN";
        }

        return contacts[^1].End > leg.Box.CentreX ? "LR" : "LH";
    }

    private StructuralFeature Dots(SubWordInk owner, Region group)
    {
        var dots = group.Box;
        var isSeveral = dots.Width > SeveralRatio * dots.Height
            || dots.Width > SeveralWidth * word.StrokeWidth
            || Components.Of(group).Count > 1;

        // The dot in the bowl of a Noon may lie under the baseline, but it has the bowl beneath it.
        var beneath = owner.Body.Clip(PixelBox.FromEdges(dots.X, dots.Bottom, dots.Right, box.Bottom));
        var isAbove = dots.CentreY < baseline.RowAt(dots.CentreX) || beneath.Area > 0;
        return StructuralFeature.Dots(isAbove, isSeveral, Along(dots));
    }
}
