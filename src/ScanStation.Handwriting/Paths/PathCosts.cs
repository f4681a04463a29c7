using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Paths;

/// <summary>What each departure from a perfect copy of the text costs. A letter read well costs about 1.</summary>
/// <remarks>Costs are negated logarithms of chances. Ink and gaps are in letter lengths.</remarks>
internal static class PathCosts
{
    public const float MissingLetter = 14;

    /// <summary>In a paragraph, a word that lacks a letter must not find it cheaper to take its neighbour's.</summary>
    public const float MissingLetterAmongWords = 7;

    // Leaving out a word costs less than forcing it on other ink, and more than reading it in a poor hand.
    private const float MissingWordStart = 6;
    private const float MissingWordPerGlyph = 2;

    // Ink that is not in the text costs what it would as any letters, and these on top.
    private const float ExtraStroke = 1.2f;
    private const float ExtraWordPerInk = 0.4f;
    private const float StrayPerInk = 7;
    private const float OtherScriptPerInk = 2.5f;

    /// <summary>The most that ink costs as any letters, when it is like none.</summary>
    private const float ScribblePerInk = 1.5f;

    /// <summary>No dot, hamza or stem has more ink than this.</summary>
    private const float LargestMark = 1;

    /// <summary>
    /// The letter network has judged each cut already, so the cut network's opinion counts only in part.
    /// </summary>
    private const float CutWeight = 0.4f;

    // Words stand apart, and the sub-words of one word stand close.
    private const float TouchingWords = 2;
    private const float NarrowestWordGap = 0.2f;
    private const float WidestLetterGap = 0.4f;
    private const float PerGap = 4;

    /// <summary>Writers do break a word at the end of a line, so no gap within one costs more than this.</summary>
    private const float BrokenWord = 5;

    private const float LeastChance = 1e-6f;

    public static float MissingWord(int glyphs) => MissingWordStart + MissingWordPerGlyph * glyphs;

    public static float GapBetweenWords(float gap) => TouchingWords * Math.Clamp(1 - gap / NarrowestWordGap, 0, 1);

    public static float GapWithinWord(float gap) => Math.Clamp(PerGap * (gap - WidestLetterGap), 0, BrokenWord);

    /// <summary>
    /// Of ending a letter where a candidate ends, and of taking the strokes that start in it for a body.
    /// </summary>
    public static float Taking(Candidate candidate)
    {
        var cost = CutWeight * Cost(candidate.To.Chance);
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
        var asMark = Cost(1 - stroke.Chance(StrokeRole.Body)) + StrayPerInk * Math.Max(0, stroke.Ink - LargestMark);
        var asLetters = Math.Min(-freeScore, ScribblePerInk * (1 + stroke.Ink));
        return Math.Min(asMark, asLetters + ExtraStroke + stroke.Ink * (mayBeWord ? ExtraWordPerInk : StrayPerInk));
    }

    /// <summary>Of giving a stroke to a run of text that gets no label. It is about what letters cost.</summary>
    public static float InOtherScript(Stroke stroke) => OtherScriptPerInk * stroke.Ink;

    /// <summary>
    /// Of taking a stroke for a comma or a bracket, where the text has one. It is about what a letter costs.
    /// </summary>
    public static float AsPunctuation(Stroke stroke) => 1.5f + StrayPerInk * Math.Max(0, stroke.Ink - LargestMark);

    private static float Cost(float chance) => -MathF.Log(Math.Max(chance, LeastChance));
}
