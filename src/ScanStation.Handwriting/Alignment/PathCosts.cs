using ScanStation.Handwriting.Model;

namespace ScanStation.Handwriting.Alignment;

/// <summary>What each departure from a perfect copy of the text costs. A letter read well costs about 1.</summary>
/// <remarks>Costs are negated logarithms of chances. Ink and gaps are in letter lengths.</remarks>
internal static class PathCosts
{
    public static float MissingLetter = 7;

    // Leaving out a word costs less than forcing it on other ink, and more than reading it in a poor hand.
    public static float MissingWordStart = 4;
    public static float MissingWordPerGlyph = 2;

    // Ink that is not in the text costs what it would as any letters, and these on top.
    public static float ExtraStroke = 1.2f;
    public static float ExtraWordPerInk = 1.1f;
    public static float StrayPerInk = 7;

    /// <summary>The most that ink costs as any letters, when it is like none.</summary>
    public static float ScribblePerInk = 1.5f;

    /// <summary>No dot, hamza or stem has more ink than this.</summary>
    public static float LargestMark = 1;

    public static float TouchingWords = 2;
    public static float NarrowestWordGap = 0.2f;
    public static float WidestLetterGap = 0.4f;
    public static float PerGap = 4;

    /// <summary>Writers do break a word at the end of a line, so no gap within one costs more than this.</summary>
    public static float BrokenWord = 5;

    private const float LeastChance = 1e-6f;

    public static float MissingWord(int glyphs) => MissingWordStart + MissingWordPerGlyph * glyphs;

    public static float GapBetweenWords(float gap) => TouchingWords * Math.Clamp(1 - gap / NarrowestWordGap, 0, 1);

    public static float GapWithinWord(float gap) => Math.Clamp(PerGap * (gap - WidestLetterGap), 0, BrokenWord);

    /// <summary>Of taking for a letter's body the strokes that start in a candidate.</summary>
    public static float Taking(Candidate candidate)
    {
        var cost = 0f;
        foreach (var stroke in candidate.Strokes.AsSpan(candidate.From.Node is null ? 0 : 1))
        {
            cost += Cost(stroke.Bodily);
        }

        return cost;
    }

    /// <summary>Of giving a stroke to no letter's body: it is a mark, or writing that is not in the text.</summary>
    /// <param name="freeScore">Its score as whichever letters it is most like.</param>
    /// <param name="mayBeWord">Whether it lies where a writer may have added a word.</param>
    public static float Passing(Stroke stroke, float freeScore, bool mayBeWord)
    {
        var asMark = Cost(1 - stroke.Chance(Role.Body)) + StrayPerInk * Math.Max(0, stroke.Ink - LargestMark);
        var asLetters = Math.Min(-freeScore, ScribblePerInk * (1 + stroke.Ink));
        return Math.Min(asMark, asLetters + ExtraStroke + stroke.Ink * (mayBeWord ? ExtraWordPerInk : StrayPerInk));
    }

    private static float Cost(float chance) => -MathF.Log(Math.Max(chance, LeastChance));
}
