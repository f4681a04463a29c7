using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Fitting;

/// <summary>A letter that was written by itself in a joined shape, with a stroke on each joined side.</summary>
internal sealed record JoinedLetter(GlyphTrace Trace, bool JoinsNext);

/// <summary>Joins such letters into sub-words, which have real dots and real shapes in every order.</summary>
internal sealed class LetterChain
{
    private const double LongerChance = 0.5;

    /// <summary>Across the box of a letter that no marked word has, in letter lengths.</summary>
    private const float UsualSize = 0.8f;

    /// <summary>A joining stroke strays less than this share of the letter's size from its line.</summary>
    private const float JoinBreadth = 0.1f;

    // Each by text, so that every letter is drawn as often.
    private readonly List<GlyphTrace>[] beginnings;
    private readonly List<GlyphTrace>[] middles;
    private readonly List<GlyphTrace>[] endings;

    /// <summary>By shape class, the sizes that letters have in marked words.</summary>
    private readonly Dictionary<int, List<float>> sizes;

    public LetterChain(IReadOnlyList<JoinedLetter> letters, IEnumerable<Specimen> marked)
    {
        List<GlyphTrace>[] Joining(bool previous, bool next) =>
        [
            .. from letter in letters
               where letter.Trace.IsJoined == previous && letter.JoinsNext == next
               group letter.Trace by letter.Trace.Text into same
               select same.ToList(),
        ];

        (beginnings, middles, endings) = (Joining(false, true), Joining(true, true), Joining(true, false));
        sizes = marked.SelectMany(word => word.Glyphs.Zip(word.Traces))
            .GroupBy(glyph => glyph.First.ShapeClass, glyph => SizeOf(glyph.Second))
            .ToDictionary(shape => shape.Key, shape => shape.ToList());
    }

    /// <summary>Null where the letters are lacking, or the draw puts an Alef beside a Lam.</summary>
    public Specimen? Draw(Random random)
    {
        if (beginnings.Length == 0 || endings.Length == 0)
        {
            return null;
        }

        List<GlyphTrace> traces = [random.OneOf(random.OneOf(beginnings))];
        while (traces.Count < 4 && middles.Length > 0 && random.Happens(LongerChance))
        {
            traces.Add(random.OneOf(random.OneOf(middles)));
        }

        traces.Add(random.OneOf(random.OneOf(endings)));
        var glyphs = new Specimen(traces).Glyphs;
        return glyphs.Length == traces.Count ? new Specimen(Join(traces, glyphs, random)) : null;
    }

    private static float SizeOf(GlyphTrace trace) => Extent.Of(trace.Body).Size.Length();

    private List<GlyphTrace> Join(List<GlyphTrace> traces, Glyph[] glyphs, Random random)
    {
        var (joined, exit) = (new List<GlyphTrace>(), Vector2.Zero);
        foreach (var (whole, glyph) in traces.Zip(glyphs))
        {
            var trace = whole.IsJoined ? WithShorterJoin(whole, side: 1, random) : whole;
            trace = glyph.LastLetter.CharacterShape.JoinsNext ? WithShorterJoin(trace, side: -1, random) : trace;
            var size = sizes.TryGetValue(glyph.ShapeClass, out var seen) ? random.OneOf(seen) : UsualSize;
            var (scale, entry, from) = (size / Math.Max(SizeOf(trace), 0.01f), trace.Body.MaxBy(at => at.X), exit);
            joined.Add(trace.Moved(place => from + (place - entry) * scale));

            // A letter is left at its foot, even where its top reaches further.
            exit = joined[^1].Body.MinBy(place => place.X - 0.6f * place.Y);
        }

        return joined;
    }

    /// <summary>Writers draw a long stroke to show a join that within a word is short.</summary>
    /// <param name="side">1 for the right, and -1 for the left.</param>
    private static GlyphTrace WithShorterJoin(GlyphTrace trace, int side, Random random)
    {
        var inwards = trace.Body.OrderByDescending(place => side * place.X).ToList();
        var breadth = JoinBreadth * SizeOf(trace);
        var plain = inwards.Zip(inwards.Skip(1)).TakeWhile(step => Math.Abs(step.First.Y - step.Second.Y) < breadth / 2)
            .Count(step => Math.Abs(step.Second.Y - inwards[0].Y) < 2 * breadth);
        var edge = side * inwards[(int)(Math.Min(plain, inwards.Count / 2) * random.Between(0.2, 0.85))].X;
        return trace with
        {
            Dabs = trace.Dabs.FindAll(dab => dab.StrokeRole != StrokeRole.Body || side * dab.Place.X <= edge),
        };
    }
}
