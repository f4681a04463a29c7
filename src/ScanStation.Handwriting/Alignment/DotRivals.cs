using ScanStation.Handwriting.Model;
using ScanStation.Script;

namespace ScanStation.Handwriting.Alignment;

/// <summary>Weighs a letter's dots against those of its twins, and against having none.</summary>
internal static class DotRivals
{
    /// <summary>No reading of dots is surer than this allows.</summary>
    private const double LeastChance = 1e-4;

    /// <summary>Dots that are this likely leave no room for a rival.</summary>
    private const double Plain = 0.9;

    /// <summary>Null where the dots are plainly right, or do not tell the letter from another.</summary>
    public static Rival? Of(WrittenGlyph written)
    {
        var (glyph, reading) = (written.Glyph, written.Reading);
        if (glyph.Alef is not null || reading.MarkChance(glyph.MarkClass) > Plain)
        {
            return null;
        }

        var twins = Glyph.All[glyph.Letter.Shape].Where(twin => twin.Group == glyph.Group).ToList();
        var usual = twins.Where(twin => IsHabit(glyph, twin)).Select(twin => twin.MarkClass).ToHashSet();
        if (MayLackDots(glyph))
        {
            usual.Add(Glyph.NoMark);
        }

        var others = twins.Select(twin => twin.MarkClass).Append(Glyph.NoMark).Except(usual).ToList();
        if (others.Count == 0)
        {
            return null;
        }

        var seen = others.MaxBy(reading.MarkChance);
        var odds = Math.Log((reading.MarkChance(seen) + LeastChance) / (usual.Sum(reading.MarkChance) + LeastChance));
        return twins.Find(twin => twin.MarkClass == seen) is { } rival
            ? new Rival(RivalKind.Dots, odds, $"\"{glyph.Text}\" looks like \"{rival.Text}\".")
            : new Rival(RivalKind.Dots, odds, $"\"{glyph.Text}\" lacks its dots.");
    }

    /// <summary>Writers add and drop hamzas, and mix up Heh with Teh Marbuta and Yeh with Alef Maksura.</summary>
    private static bool IsHabit(Glyph glyph, Glyph twin) =>
        twin.MarkClass == glyph.MarkClass || glyph.Group is 'ا' or 'و' or 'ه' or 'ي'
        || (glyph.Letter.Character, twin.Letter.Character) is ('ئ', 'ي');

    /// <summary>A final Noon, Feh or Qaf is known by its body, and often has a tail in place of its dots.</summary>
    private static bool MayLackDots(Glyph glyph) => glyph.Mark.Kind != MarkKind.Dots
        || (!glyph.Letter.CharacterShape.JoinsNext && glyph.Group is 'ن' or 'ف' or 'ق');
}
