using ScanStation.Handwriting.Model.Ink;
using ScanStation.Script;

namespace ScanStation.Handwriting.Alignment;

/// <summary>Gives dots and other loose strokes to letters, by where they lie and by what the text expects.</summary>
/// <param name="punctuation">By the number of glyphs before it.</param>
/// <param name="unit">The pixels in a letter length, in which all distances here are measured.</param>
internal sealed class MarkPlacer(List<WrittenGlyph> written, ILookup<int, char> punctuation, float unit)
{
    /// <summary>A stroke further than this from a letter is not its own.</summary>
    private const double Reach = 1;

    /// <summary>Punctuation lies no further than this above or below the middle of the letter before it.</summary>
    private const double PunctuationReach = 0.6;

    // The dot of a Noon or a Jeem lies inside its bowl, so only past these shares of its height is a side wrong.
    private const double LowestAbove = 0.8;
    private const double HighestBelow = 0.3;

    /// <summary>The model may be wrong about a stroke's role, so no role is less likely than this.</summary>
    private const double LeastChance = 0.02;

    /// <summary>A caret of three dots and a hamza look much alike, so each counts this much as the other.</summary>
    private const double ConfusedShare = 0.2;

    // Costs, of which those for a distance are per letter length.
    private const double BesideCost = 8;
    private const double OffCentreCost = 2.5;
    private const double AwayCost = 2.5;
    private const double WrongSideCost = 5;
    private const double FragmentAwayCost = 14;
    private const double StrayCost = 8;
    private const double PunctuationCost = 1;
    private const double VowelCost = 1;
    private const double SurplusDotCost = 3;
    private const double UnwantedMarkCost = 3;

    // Gains: a letter's first mark, as many dots as it should have, and the second stroke that it usually has.
    private const double FirstMarkGain = 2;
    private const double FullCountGain = 1.5;
    private const double ExpectedFragmentGain = 1;

    /// <summary>
    /// The pen has moved on by the time it makes the dots, so they lie a little left of their letter.
    /// </summary>
    private const double Drift = 0.03;

    /// <summary>A dash may be one dot, two or three, so a count may run over by this share at no cost.</summary>
    private const double CountSlack = 0.25;

    private const double LargestVowel = 1;

    private const int BeamWidth = 8;

    /// <summary>Strokes come in reading order, so a letter's marks are among the last few.</summary>
    private const int Memory = 10;

    /// <summary>Fills the glyphs' marks and fragments, and returns the strokes that belong to none.</summary>
    public List<Stroke> Place(IEnumerable<Stroke> loose)
    {
        List<Choice?> beam = [null];
        foreach (var stroke in loose)
        {
            var options = OptionsFor(stroke).ToList();
            var best = new List<Choice?>(BeamWidth + 1);
            foreach (var previous in beam)
            {
                options.ForEach(option => Offer(best, previous, option));
            }

            beam = best;
        }

        var stray = new List<Stroke>();
        for (var choice = beam[0]; choice is not null; choice = choice.Previous)
        {
            var owned = choice.IsMark ? choice.Owner?.Marks : choice.IsVowel
                ? choice.Owner?.Vowels
                : choice.Owner?.Fragments;
            (owned ?? stray).Insert(0, choice.Stroke);
        }

        return stray;
    }

    /// <summary>Keeps the cheapest few in order. Of equals, the first comes first.</summary>
    private static void Offer(List<Choice?> best, Choice? previous, Choice option)
    {
        var (cost, place) = (CostAfter(previous, option), best.Count);
        while (place > 0 && cost < best[place - 1]!.Cost)
        {
            place--;
        }

        if (place < BeamWidth)
        {
            best.Insert(place, option with { Cost = cost, Previous = previous });
            best.RemoveRange(Math.Min(BeamWidth, best.Count), Math.Max(0, best.Count - BeamWidth));
        }
    }

    private static double CostAfter(Choice? previous, Choice option)
    {
        var cost = option.Cost + (previous?.Cost ?? 0);
        if (option is { IsMark: true, Owner: { } owner })
        {
            var held = 0.0;
            var earlier = previous;
            for (var back = 0; back < Memory && earlier is not null; back++, earlier = earlier.Previous)
            {
                held += earlier.IsMark && ReferenceEquals(earlier.Owner, owner) ? CountOf(earlier.Stroke, owner) : 0;
            }

            var wanted = owner.Glyph.Mark.Count;
            cost += CountCost(held + CountOf(option.Stroke, owner), wanted) - CountCost(held, wanted);
        }

        return cost;
    }

    private static double CountOf(Stroke stroke, WrittenGlyph owner)
    {
        // A stroke that does not look like dots, but stands for them, is more likely all of them than one.
        var dotted =
            stroke.Chance(StrokeRole.OneDot) + stroke.Chance(StrokeRole.TwoDots) + stroke.Chance(StrokeRole.ThreeDots);
        return owner.Glyph.Mark.Kind == MarkKind.Dots ? stroke.Dots + (1 - dotted) * owner.Glyph.Mark.Count : 1;
    }

    private static double CountCost(double held, int wanted)
    {
        var surplus = Math.Max(0, held - wanted * (1 + CountSlack));
        return held == 0 ? 0 : SurplusDotCost * surplus - FirstMarkGain - FullCountGain * Math.Min(1, held / wanted);
    }

    private static double Cost(double chance) => -Math.Log(Math.Min(1, chance + LeastChance));

    private IEnumerable<Choice> OptionsFor(Stroke stroke)
    {
        var box = stroke.Graph.Body.Box;
        var strayCost = StrayCost;
        for (var i = 0; i < written.Count; i++)
        {
            var glyph = written[i];
            if (glyph.Body.Box.GapTo(box) > Reach * unit)
            {
                continue;
            }

            var away = Distance(stroke, glyph.Body) / unit;
            yield return new Choice(stroke, glyph, IsMark: false, FragmentCost(stroke, glyph, away));
            if (glyph.Glyph.Mark.Kind != MarkKind.None)
            {
                yield return new Choice(stroke, glyph, IsMark: true, MarkCost(stroke, glyph, away));
            }

            if (glyph.Glyph.Vowels > 0 && stroke.Ink < LargestVowel)
            {
                var cost = VowelCost + PlaceCost(stroke, glyph, away) / 2;
                yield return new Choice(stroke, glyph, IsMark: false, cost) { IsVowel = true };
            }

            if (IsPunctuationAfter(i, box) || IsPunctuationBefore(i, box))
            {
                strayCost = PunctuationCost;
            }
        }

        yield return new Choice(stroke, null, IsMark: false, strayCost);
    }

    private bool IsPunctuationAfter(int i, PixelBox box)
    {
        var (glyph, body) = (written[i], written[i].Body.Box);
        var next = i + 1 < written.Count && written[i + 1].Line == glyph.Line ? written[i + 1].Body.Box.Right : 0;
        var edge = WrittenPunctuation.IsOneStroke(glyph) ? body.CentreX : body.X;
        return MayBePunctuation(glyph.Place + 1, box, body) && box.CentreX < edge && box.CentreX > next;
    }

    /// <summary>As a bracket or a quotation mark that opens a word, or a line.</summary>
    private bool IsPunctuationBefore(int i, PixelBox box)
    {
        var (glyph, body) = (written[i], written[i].Body.Box);
        var last = i > 0 && written[i - 1].Line == glyph.Line ? written[i - 1].Body.Box.X : int.MaxValue;
        return MayBePunctuation(glyph.Place, box, body) && box.CentreX > body.Right
            && box.CentreX < last;
    }

    private bool MayBePunctuation(int glyphsBefore, PixelBox box, PixelBox letter)
    {
        var rise = Math.Abs(box.CentreY - letter.CentreY) / unit;
        return punctuation[glyphsBefore]
            .Any(mark => rise < (WrittenPunctuation.IsRaised(mark) ? 2 : 1) * PunctuationReach);
    }

    private double FragmentCost(Stroke stroke, WrittenGlyph glyph, double away)
    {
        if (KafBar.Fits(stroke, glyph, unit))
        {
            return Cost(stroke.Bodily) - ExpectedFragmentGain;
        }

        // A final Kaf carries a small hamza-like sign.
        var chance = stroke.Bodily + (glyph.Glyph.Group == 'ك' ? stroke.Chance(StrokeRole.Hamza) : 0);
        var byPlace = glyph.Glyph.IsOftenInTwoStrokes
            ? FragmentAwayCost / 2 * away - ExpectedFragmentGain
            : FragmentAwayCost * away;
        var asFragment = Cost(chance) + byPlace;
        return Math.Min(asFragment, UnwantedMarkCost + PlaceCost(stroke, glyph, away));
    }

    private double MarkCost(Stroke stroke, WrittenGlyph glyph, double away)
    {
        var (mark, body) = (glyph.Glyph.Mark, glyph.Body.Box);
        var hamza = stroke.Chance(StrokeRole.Hamza);
        var alike = mark.Kind == MarkKind.Dots ? 1 - stroke.Bodily - hamza : hamza;
        var chance = double.Lerp(alike, 1 - stroke.Chance(StrokeRole.Body), ConfusedShare);
        var depth = (stroke.Graph.Body.Box.CentreY - body.Y) / body.Height;
        var isWrongSide = mark.Above ? depth > LowestAbove : depth < HighestBelow;
        return Cost(chance) + PlaceCost(stroke, glyph, away) + (isWrongSide ? WrongSideCost : 0);
    }

    private double PlaceCost(Stroke stroke, WrittenGlyph glyph, double away)
    {
        var body = glyph.Body.Box;
        var offCentre = Math.Abs(stroke.Graph.Body.Box.CentreX + Drift * unit - body.CentreX) / unit;
        var beside = Math.Max(0, offCentre - body.Width / 2.0 / unit);
        return BesideCost * beside + OffCentreCost * offCentre + AwayCost * away;
    }

    private static double Distance(Stroke stroke, Region body)
    {
        var (least, box) = (float.MaxValue, stroke.Graph.Body.Box);
        foreach (var run in body.Runs)
        {
            // Most runs are further even from the stroke's box than another is from the stroke.
            var aside = Math.Max(0, Math.Max(run.Start - box.Right, box.X - run.End));
            var away = Math.Max(0, Math.Max(run.Y - box.Bottom, box.Y - run.Y));
            foreach (var node in aside * aside + away * away < least ? stroke.Graph.Nodes : [])
            {
                var across = float.MaxNative(0, float.MaxNative(run.Start - node.Centre.X, node.Centre.X - run.End));
                var down = run.Y - node.Centre.Y;
                least = float.MinNative(least, across * across + down * down);
            }
        }

        return Math.Sqrt(least);
    }

    /// <param name="Cost">With that of all the choices before it.</param>
    private sealed record Choice(Stroke Stroke, WrittenGlyph? Owner, bool IsMark, double Cost, Choice? Previous = null)
    {
        public bool IsVowel { get; init; }
    }
}
