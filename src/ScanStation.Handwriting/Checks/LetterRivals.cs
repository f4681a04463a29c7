using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Paths;
using ScanStation.Script;

namespace ScanStation.Handwriting.Checks;

/// <summary>
/// Finds the texts that fit some ink about as well as its own, with one letter changed, left out or added. Each rival
/// may cut the ink its own way: it joins the best path up to that letter with the best path after it.
/// </summary>
internal sealed class LetterRivals(RivalPaths paths, Glyph[] glyphs)
{
    /// <summary>A closer look hardly ever makes up for worse odds than these.</summary>
    private const float LeastOdds = -2.5f;

    private static readonly Glyph[][] LamAlefs = [LamAlefsWith(Shape.Beginning), LamAlefsWith(Shape.Middle)];

    public List<Rival> Find()
    {
        var rivals = new List<Rival?>();
        foreach (var change in (Func<int, Rival?>[])[Replacing, Redotting, AsLamAlef, Without, Adding])
        {
            for (var i = 0; i < glyphs.Length; i++)
            {
                rivals.Add(glyphs[i].IsKnown ? change(i) : null);
            }
        }

        rivals.Add(glyphs[^1].IsKnown ? Adding(glyphs.Length) : null);
        return [.. rivals.OfType<Rival>()];
    }

    private Rival? Replacing(int i) => InPlaceOf(i, count: 1, LikelySlips.Of(glyphs[i]).Bodies, RivalKind.Body);

    /// <summary>The prompt's own cut may have taken a dot for a piece of the letter's body.</summary>
    private Rival? Redotting(int i) => InPlaceOf(i, count: 1, LikelySlips.Of(glyphs[i]).Redotted, RivalKind.Dots);

    /// <summary>With its Lam or its Alef changed, a lam-alef is two glyphs.</summary>
    private Rival? AsLamAlef(int i)
    {
        if (glyphs.AsSpan(i) is not [{ Alef: null } first, { Alef: null } second, ..]
            || !first.Letter.CharacterShape.JoinsNext
            || (first.Group != 'ل' && second.Group != 'ا'))
        {
            return null;
        }

        return InPlaceOf(i, count: 2, LamAlefs[first.Letter.Shape == Shape.Beginning ? 0 : 1], RivalKind.Body);
    }

    private static Glyph[] LamAlefsWith(Shape ofLam) =>
        [.. "اأإآ".Select(alef => new Glyph(new('ل', ofLam, Number: 0), new(alef, Shape.End, Number: 0), Word: 0))];

    private Rival? InPlaceOf(int i, int count, Glyph[] others, RivalKind kind)
    {
        if (BestBetween(i, i + count, others) is not var (other, odds, readings))
        {
            return null;
        }

        var own = string.Concat(glyphs.Skip(i).Take(count).Select(glyph => glyph.Text));
        var difference = kind == RivalKind.Body ? DoubtKind.OtherLetter : DoubtKind.OtherDots;
        return new Rival(kind, i, odds, Rival.DoubtAt(glyphs[i], difference, own, other.Text), readings)
        {
            MoreDots = Rival.DotsOf(other.Mark) - Rival.DotsOf(glyphs[i].Mark),
        };
    }

    private Rival? Without(int i)
    {
        var (at, odds) = (0, LeastOdds);
        for (var place = paths.Window.First; place <= paths.Window.Last; place++)
        {
            var gain = paths.Gain((i, i + 1), place, place);
            (at, odds) = gain > odds ? (place, gain) : (at, odds);
        }

        if (odds <= LeastOdds)
        {
            return null;
        }

        var doubt = Rival.DoubtAt(glyphs[i], DoubtKind.LetterMissing, glyphs[i].Text);
        var readings = paths.Beside((i, i + 1), at, at);
        return new Rival(RivalKind.Absent, i, odds, doubt, readings) { MoreDots = -Rival.DotsOf(glyphs[i].Mark) };
    }

    private Rival? Adding(int i)
    {
        var beside = glyphs[Math.Min(i, glyphs.Length - 1)];
        if (BestBetween(i, i, LikelySlips.Of(beside).Added) is not var (added, odds, readings))
        {
            return null;
        }

        var doubt = i < glyphs.Length
            ? Rival.DoubtAt(beside, DoubtKind.LetterAdded, added.Text, beside.Text)
            : Rival.DoubtAt(beside, DoubtKind.LetterAddedAtEnd, added.Text);
        return new Rival(RivalKind.Added, i, odds, doubt, readings) { MoreDots = Rival.DotsOf(added.Mark) };
    }

    /// <summary>The letter that best fills a gap in the text; null if none comes near the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Glyph Glyph, float Odds, Reading[] Readings)? BestBetween(int readBefore, int readAfter, Glyph[] letters)
    {
        (Glyph? best, Reading? read, var odds) = (null, null, LeastOdds);
        var skipped = (readBefore, readAfter);
        foreach (var reading in letters.Length > 0 ? paths.Readings : [])
        {
            // Most readings cannot win even as the shape that they are most like.
            var room = paths.Gain(skipped, reading.Start, reading.End) - reading.TakingCost;
            if (room <= odds || room + reading.BestShapeScore <= odds)
            {
                continue;
            }

            foreach (var letter in letters)
            {
                if (room + reading.Score(letter) > odds)
                {
                    (best, read, odds) = (letter, reading, room + reading.Score(letter));
                }
            }
        }

        return best is null ? null : (best, odds, [read!, .. paths.Beside(skipped, read!.Start, read.End)]);
    }
}
