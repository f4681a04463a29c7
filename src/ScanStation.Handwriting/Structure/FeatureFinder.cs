using ScanStation.Handwriting.Layout;
using ScanStation.Imaging;

namespace ScanStation.Handwriting.Structure;

/// <summary>Finds a word's structural features in its ink, band by band, without its text (Section IV of the paper).</summary>
internal sealed class FeatureFinder
{
    /// <summary>The central band takes these shares of the word's height above and below the baseline.</summary>
    public static double CentralShareAbove = 0.5;
    public static double CentralShareBelow = 0.3;

    // A word may have no stem or no leg, so the band also has a least height, in letter lengths.
    public static double LeastAbove = 0.3;
    public static double LeastBelow = 0.12;

    /// <summary>Ink that leaves the central band by less than this many letter lengths is a wobble.</summary>
    public static double LeastReach = 0.06;

    /// <summary>An Alef's stem is at least this many times as high as it is wide.</summary>
    public static double UprightRatio = 1;

    /// <summary>Several dots are this many times as wide as they are high, or this many stroke widths wide.</summary>
    public static double SeveralRatio = 1.8;
    public static double SeveralWidth = 3.5;

    /// <summary>A hole of fewer square stroke widths than this is a flaw in the stroke.</summary>
    public static double SmallestLoop = 0.3;
    public static double BowlShare = 0.5;
    public static double HahShare = 0.35;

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
        var above = Math.Max(LeastAbove * letterLength, CentralShareAbove * (row - bodies.Min(body => body.Box.Y)));
        var below = Math.Max(LeastBelow * letterLength, CentralShareBelow * (bodies.Max(body => body.Box.Bottom) - row));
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
        if (contacts[^1].End - contacts[0].Start > BowlShare * leg.Box.Width && contacts.Count > 1)
        {
            return "LN";
        }

        // A bowl whose left side stops short of the band still holds paper between two strokes.
        if (leg.Runs.Length - leg.Box.Height > HahShare * leg.Box.Height)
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
