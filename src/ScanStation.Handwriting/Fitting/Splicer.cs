using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Ink;
using ScanStation.Script;

namespace ScanStation.Handwriting.Fitting;

/// <summary>Joins letters of different specimens: forms ask for pairs and ligatures that few words hold.</summary>
internal sealed class Splicer
{
    private const double CrossedChance = 0.4;
    private const double StackedChance = 0.35;

    /// <summary>Over a Hah or a Meem, a tooth is often turned down into a plain slash.</summary>
    private const double SlashChance = 0.25;

    /// <summary>Under another letter, a Yeh often loses its head.</summary>
    private const double HeadlessYehChance = 0.5;

    // Each by dotless group, so that every group can be drawn as often.
    private readonly List<Donor>[] beginnings;
    private readonly List<Donor>[] endings;
    private readonly List<Donor>[] stackable;
    private readonly List<Donor>[] leading;
    private readonly List<Donor>[] following;

    public Splicer(IReadOnlyList<Specimen> specimens)
    {
        var donors =
            specimens.SelectMany(found => found.Glyphs.Select((glyph, i) => new Donor(found, i, glyph))).ToList();
        beginnings = ByGroup(donors.Where(donor => donor.Glyph is { Letter.Shape: Shape.Beginning, Alef: null }));
        endings = ByGroup(donors.Where(donor => CanEnd(donor.Glyph)));
        stackable = ByGroup(donors.Where(donor => donor.Glyph.Group is 'ح' or 'م' or 'ي' && !donor.Trace.IsJoined));
        leading = ByGroup(donors.Where(donor => donor.Glyph.LastLetter.CharacterShape.JoinsNext));
        following = ByGroup(donors.Where(donor => donor.Trace.IsJoined));
    }

    /// <summary>Null where the specimens lack the letters, or the draw makes a pair that is never joined so.</summary>
    public Specimen? Splice(Random random) => random.Happens(CrossedChance)
        ? Draw(leading, following, Cross, random)
        : Pair(random.Happens(StackedChance), random);

    /// <summary>A sub-word that starts with a descending ligature, or one of two letters side by side.</summary>
    public Specimen? Pair(bool isStacked, Random random) => isStacked
        ? Draw(beginnings, stackable, (first, second) => Stack(first, second, random), random)
        : Draw(beginnings, endings, Join, random);

    private static Specimen? Draw(
        List<Donor>[] firsts, List<Donor>[] seconds, Func<Donor, Donor, Specimen> join, Random random)
    {
        if (firsts.Length == 0 || seconds.Length == 0)
        {
            return null;
        }

        var (first, second) = (random.OneOf(random.OneOf(firsts)), random.OneOf(random.OneOf(seconds)));
        return first.Glyph.Group == 'ل' && second.Glyph.Group == 'ا' ? null : join(first, second);
    }

    /// <summary>
    /// Kaf, Beh and Feh are the same alone as at the end, but for the join. Tah is the same everywhere.
    /// </summary>
    private static bool CanEnd(Glyph glyph) => glyph.Group switch
    {
        'ط' => true,
        'ك' or 'ب' or 'ف' => !glyph.Letter.CharacterShape.JoinsNext,
        _ => glyph.Letter.CharacterShape.JoinsPrevious && glyph.LastLetter.Shape == Shape.End,
    };

    private static List<Donor>[] ByGroup(IEnumerable<Donor> donors) =>
        [.. donors.GroupBy(donor => donor.Glyph.Group).Select(group => group.ToList())];

    /// <summary>One sub-word up to a letter, and then another from a letter on.</summary>
    private static Specimen Cross(Donor first, Donor second)
    {
        var shift = second.Specimen.EntryOf(second.Index) - first.Specimen.EntryOf(first.Index + 1);
        var head = first.Specimen.JoinedBefore(first.Index).Append(first.Trace);
        var moved = head.Select(trace => trace.Moved(place => place + shift));
        return new Specimen([.. moved, second.Trace, .. second.Rest]);
    }

    private static Specimen Join(Donor first, Donor second)
    {
        if (second.Trace.IsJoined)
        {
            return new Specimen([first.EndingAt(second.Specimen.EntryOf(second.Index), second.Scale), second.Trace]);
        }

        var corner = second.Trace.Body.MaxBy(place => place.X + place.Y);
        var join = corner + new Vector2(0.15f * second.Scale, 0);
        return new Specimen([first.EndingAt(join, second.Scale), second.ReachedBy([join, corner])]);
    }

    /// <summary>
    /// A descending ligature: the first letter sits over the second and comes down to where its head starts.
    /// </summary>
    private static Specimen Stack(Donor first, Donor second, Random random)
    {
        var leftwards = second.Glyph.Group == 'ح' ? 0.5f : 0;
        var head = second.Trace.Body.MinBy(place => place.Y + leftwards * place.X);
        var top = second.Trace.Body.Min(place => place.Y);
        var join = new Vector2(head.X + random.Within(0.08), top - random.Between(0.03, 0.14));
        var upper = first.EndingAt(join, 0.85f * second.Scale);
        if (random.Happens(SlashChance))
        {
            var slash = new Vector2(random.Between(0, 0.35), -random.Between(0.12, 0.3)) * second.Scale;
            var dabs = InventedInk.Along([join + slash, join + slash / 2 + random.Offset(0.04), join], StrokeRole.Body);
            upper = new GlyphTrace($"{"بتثني"[random.Next(5)]}", IsJoined: false, [.. dabs]);
        }

        if (second.Glyph.Group == 'ي' && random.Happens(HeadlessYehChance))
        {
            return new Specimen([upper, new InventedInk(random).HeadlessYeh(join, second.Scale)]);
        }

        return new Specimen([upper, second.ReachedBy([join, head]), .. second.Rest]);
    }

    private sealed record Donor(Specimen Specimen, int Index, Glyph Glyph)
    {
        public GlyphTrace Trace => Specimen.Traces[Index];

        /// <summary>What follows it in its sub-word.</summary>
        public IEnumerable<GlyphTrace> Rest => Specimen.JoinedAfter(Index);

        /// <summary>
        /// The size that suits a letter put before it. Alone in its specimen, even a long letter is one unit.
        /// </summary>
        public float Scale => Specimen.Traces.Count == 1 ? 0.6f : 1;

        public GlyphTrace EndingAt(Vector2 join, float scale)
        {
            var exit = Specimen.EntryOf(Index + 1);
            return Trace.Moved(place => join + scale * (place - exit));
        }

        public GlyphTrace ReachedBy(List<Vector2> stroke) =>
            Trace with { IsJoined = true, Dabs = [.. Trace.Dabs, .. InventedInk.Along(stroke, StrokeRole.Body)] };
    }
}
