using ScanStation.Handwriting.Model;
using ScanStation.Script;

namespace ScanStation.Handwriting.Alignment;

/// <summary>
/// Finds the texts that fit some ink about as well as its own, with one letter changed, left out or added. Each rival
/// may cut the ink its own way: it joins the best path up to that letter with the best path after it.
/// </summary>
internal sealed class LetterRivals(BestWays ways, Glyph[] glyphs)
{
    /// <summary>A closer look hardly ever makes up for worse odds than these.</summary>
    private const float LeastOdds = -2.5f;

    private static readonly Shape[] Shapes = Enum.GetValues<Shape>();

    public IEnumerable<Rival> Find()
    {
        var places = Enumerable.Range(0, glyphs.Length).Where(i => glyphs[i].IsKnown).ToList();
        Func<int, Rival?>[] changes = [Replacing, Redotting, AsLamAlef, Without, Adding];
        var rivals = changes.SelectMany(places.Select);
        return rivals.Append(glyphs[^1].IsKnown ? Adding(glyphs.Length) : null).OfType<Rival>();
    }

    private Rival? Replacing(int i)
    {
        var (glyph, family) = (glyphs[i], GlyphClasses.FamilyOf(glyphs[i].ShapeClass));
        var others = glyph.Peers(glyph.Alef is null ? glyph.Letter.Shape : ShapeOfWhole(glyph))
            .Where(other => GlyphClasses.FamilyOf(other.ShapeClass) != family);
        return InPlaceOf(i, count: 1, others, RivalKind.Body);
    }

    /// <summary>The prompt's own cut may have taken a dot for a piece of the letter's body.</summary>
    private Rival? Redotting(int i) => InPlaceOf(
        i, count: 1, DotRivals.TwinsOf(glyphs[i]).Where(twin => twin.MarkClass != Glyph.NoMark), RivalKind.Dots);

    /// <summary>With its Lam or its Alef changed, a lam-alef is two glyphs.</summary>
    private Rival? AsLamAlef(int i)
    {
        if (glyphs.AsSpan(i) is not [{ Alef: null } first, { Alef: null } second, ..]
            || !first.Letter.CharacterShape.JoinsNext
            || (first.Group != 'ل' && second.Group != 'ا'))
        {
            return null;
        }

        var lam = first.Letter with { Character = 'ل' };
        var lamAlefs = "اأإآ".Select(alef => new Glyph(lam, new Letter(alef, Shape.End, Number: 0), Word: 0));
        return InPlaceOf(i, count: 2, lamAlefs, RivalKind.Body);
    }

    private Rival? InPlaceOf(int i, int count, IEnumerable<Glyph> others, RivalKind kind)
    {
        string Own() => string.Concat(glyphs.Skip(i).Take(count).Select(glyph => glyph.Text));
        return BestBetween(i, i + count, others) is var (other, odds, readings)
            ? new Rival(kind, i, odds, Rival.LooksLike(Own(), other.Text), readings)
            : null;
    }

    private static Shape ShapeOfWhole(Glyph lamAlef) => lamAlef.Letter.Shape == Shape.Middle ? Shape.End : Shape.Alone;

    private Rival? Without(int i)
    {
        var (at, odds) = (0, LeastOdds);
        for (var place = 0; place < ways.Boundaries; place++)
        {
            var gain = ways.GainOfLeap(place, i, place, i + 1);
            (at, odds) = gain > odds ? (place, gain) : (at, odds);
        }

        if (odds <= LeastOdds)
        {
            return null;
        }

        var doubt = $"\"{glyphs[i].Text}\" seems to be missing.";
        return new Rival(RivalKind.Absent, i, odds, doubt, [.. ways.BesideLeap(at, i, at, i + 1)]);
    }

    private Rival? Adding(int i)
    {
        var beside = glyphs[Math.Min(i, glyphs.Length - 1)];
        if (BestBetween(i, i, Shapes.SelectMany(beside.Peers)) is not var (added, odds, readings))
        {
            return null;
        }

        var doubt = i < glyphs.Length
            ? $"There seems to be a \"{added.Text}\" before \"{beside.Text}\"."
            : $"There seems to be a \"{added.Text}\" at the end.";
        return new Rival(RivalKind.Added, i, odds, doubt, readings);
    }

    /// <summary>The letter that best fills a gap in the text; null if none comes near the text.</summary>
    private (Glyph Glyph, float Odds, Reading[] Readings)? BestBetween(
        int readBefore, int readAfter, IEnumerable<Glyph> candidates)
    {
        Glyph[]? letters = null;
        (Glyph? best, PathStep bestStep, var odds) = (null, default, LeastOdds);
        foreach (ref readonly var step in ways.Steps)
        {
            // Most readings cannot win even as the shape that they are most like.
            var room = ways.GainOfLeap(step.From, readBefore, step.To, readAfter) - step.Cost;
            if (room <= odds || step.Reading is not { } reading || room + reading.BestShapeScore <= odds)
            {
                continue;
            }

            foreach (var letter in letters ??= [.. candidates])
            {
                if (room + reading.Score(letter) > odds)
                {
                    (best, bestStep, odds) = (letter, step, room + reading.Score(letter));
                }
            }
        }

        return best is null || bestStep.Reading is not { } read
            ? null
            : (best, odds, [read, .. ways.BesideLeap(bestStep.From, readBefore, bestStep.To, readAfter)]);
    }
}
