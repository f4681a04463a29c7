using System.Collections.Concurrent;
using ScanStation.Handwriting.Alignment;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Paths;
using ScanStation.Script;

namespace ScanStation.Handwriting.Checks;

/// <summary>Weighs a letter's dots against those of its twins, and against having none.</summary>
internal static class DotRivals
{
    /// <summary>No reading of dots is surer than this allows.</summary>
    private const double LeastChance = 1e-4;

    /// <summary>Dots that are this likely leave no room for a rival.</summary>
    private const double Plain = 0.97;

    /// <summary>By <see cref="Glyph.Look"/>.</summary>
    private static readonly ConcurrentDictionary<string, Dots> Known = [];

    /// <summary>None where the dots are plainly right, or do not tell the letter from another.</summary>
    public static Rival[] Of(Glyph glyph, int place, Reading reading)
    {
        if (glyph.Alef is not null || glyph.IsDigit || reading.MarkChance(glyph.MarkClass) > Plain)
        {
            return [];
        }

        var (usual, mistakes) = Known.GetOrAdd(glyph.Look, (_, own) => DotsOf(own), glyph);
        var chance = usual.Sum(reading.MarkChance) + LeastChance;
        double OddsOf(Mistake other) => Math.Log((reading.MarkChance(other.Mark) + LeastChance) / chance);
        Doubt DoubtOf(Mistake other) => other.Doubt with { Letter = glyph.Letter.Number };
        Rival RivalOf(Mistake other) => new(other.Kind, place, OddsOf(other), DoubtOf(other), [reading])
        {
            MoreDots = Rival.DotsOf(GlyphClasses.MarkAt(other.Mark)) - Rival.DotsOf(glyph.Mark),
        };

        // A small Tah is as large as a letter, and is often read as a second stroke of the body.
        var mayHoldSign = glyph.Mark.Kind == MarkKind.SmallTah && reading.Candidate.Strokes.Length > 1;
        return [.. mistakes.Where(other => other.Kind != RivalKind.Bare || !mayHoldSign).Select(RivalOf)];
    }

    /// <summary>The letters with its body that would be a mistake in its place.</summary>
    public static IEnumerable<Glyph> TwinsOf(Glyph glyph) =>
        glyph.Alef is not null || glyph.IsDigit ? [] : SameBody(glyph).Where(twin => !IsHabit(glyph, twin));

    /// <summary>Why a letter is no clean example of its class, though its word may be rightly written.</summary>
    public static Doubt? FlawOf(WrittenGlyph written)
    {
        var (glyph, reading, _) = written;
        var isBare = glyph.MarkClass != Glyph.NoMark && glyph.IsKnown
            && reading.MarkChance(Glyph.NoMark) > reading.MarkChance(glyph.MarkClass)
            && (written.Marks.Count == 0 || reading.MarkChance(Glyph.NoMark) > Plain);
        return isBare ? Lacking(glyph) : null;
    }

    private static Dots DotsOf(Glyph glyph)
    {
        var twins = SameBody(glyph).ToList();
        var usual = twins.Where(twin => IsHabit(glyph, twin)).Select(twin => twin.MarkClass).ToHashSet();
        var mistakes = twins.Where(twin => !usual.Contains(twin.MarkClass)).DistinctBy(twin => twin.MarkClass)
            .Select(twin => new Mistake(
                twin.MarkClass == Glyph.NoMark ? RivalKind.Bare : RivalKind.Dots,
                twin.MarkClass,
                Assessment.Raise(DoubtKind.OtherDots, glyph.Text, twin.Text)))
            .ToList();
        if (MayLackDots(glyph))
        {
            usual.Add(Glyph.NoMark);
        }
        else if (!twins.Exists(twin => twin.MarkClass == Glyph.NoMark))
        {
            mistakes.Add(new Mistake(RivalKind.Undotted, Glyph.NoMark, Lacking(glyph)));
        }

        return new Dots([.. usual], [.. mistakes]);
    }

    private static IEnumerable<Glyph> SameBody(Glyph glyph) =>
        glyph.Peers(glyph.Letter.Shape).Where(twin => twin.ShapeClass == glyph.ShapeClass);

    private static Doubt Lacking(Glyph glyph) => Rival.DoubtAt(
        glyph, glyph.Mark.Kind == MarkKind.Dots ? DoubtKind.NoDots : DoubtKind.NoSign, $"{glyph.LastLetter.Character}");

    /// <summary>Writers add and drop hamzas, and mix up Heh with Teh Marbuta and Yeh with Alef Maksura.</summary>
    private static bool IsHabit(Glyph glyph, Glyph twin) =>
        twin.MarkClass == glyph.MarkClass
        || glyph.Group is 'ا' or 'و' or 'ه' or 'ي'
        || (glyph.Letter.Character, twin.Letter.Character) is ('ئ', 'ي');

    /// <summary>A final Noon, Feh or Qaf is known by its body, and often has a tail in place of its dots.</summary>
    private static bool MayLackDots(Glyph glyph) =>
        glyph.Mark.Kind != MarkKind.Dots
        || (!glyph.Letter.CharacterShape.JoinsNext && glyph.Group is 'ن' or 'ف' or 'ق');

    /// <param name="Usual">The mark classes that a letter may rightly be written with.</param>
    private sealed record Dots(int[] Usual, Mistake[] Mistakes);

    private sealed record Mistake(RivalKind Kind, int Mark, Doubt Doubt);
}
