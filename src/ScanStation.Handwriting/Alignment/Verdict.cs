using ScanStation.Handwriting.Model;

namespace ScanStation.Handwriting.Alignment;

/// <summary>Whether some handwriting says its text.</summary>
/// <param name="Confidence">From 0 to 1. Under a half, there is a doubt.</param>
/// <param name="Doubt">In words for the person who reviews it.</param>
internal sealed record Verdict(double Confidence, string? Doubt)
{
    // A glyph's cost is its score negated. One odd letter must not condemn a word, so the cost has a ceiling.
    public static double HighestGlyphCost = 7;
    public static double UsualGlyphCost = 1.5;
    public static double ExtraInkCost = 4;

    /// <summary>The misfit that about one rightly written word in thirty exceeds.</summary>
    public static double MisfitLimit = 2.6;

    /// <summary>A paragraph has dozens of words that could raise a false alarm, so each is given more room.</summary>
    public static double ParagraphWordLimit = 7;

    private const int MostWordsNamed = 4;

    public static Verdict On(AlignedText aligned, bool isParagraph)
    {
        var verdicts = isParagraph ? OnParagraph(aligned) : OnCell(aligned);
        var doubts = string.Join(' ', verdicts.Select(verdict => verdict.Doubt).OfType<string>());
        return new Verdict(verdicts.Min(verdict => verdict.Confidence), doubts.Length > 0 ? doubts : null);
    }

    private static Verdict[] OnCell(AlignedText aligned)
    {
        var misfit = Misfit(aligned.Written, aligned.Glyphs.Length, aligned.Extra.Sum(extra => extra.Stroke.Ink));
        var crossing = Judge(Crossing(aligned.Written), "The writing looks crossed out.");
        var fit = Judge(misfit - MisfitLimit, $"The writing does not look like \"{aligned.Text.Text}\".");
        return [crossing, crossing.Doubt is null ? fit : fit with { Doubt = null }];
    }

    private static Verdict[] OnParagraph(AlignedText aligned)
    {
        var written = aligned.Written.ToLookup(glyph => glyph.Glyph.Word);
        var excess = aligned.Glyphs
            .GroupBy(glyph => glyph.Word, (word, glyphs) => Misfit([.. written[word]], glyphs.Count(), extraInk: 0))
            .Select((misfit, word) => Math.Max(misfit - ParagraphWordLimit, Crossing([.. written[word]]) - 2))
            .ToList();
        var words = Enumerable.Range(0, excess.Count).ToLookup(written.Contains);
        var unlike = words[true].Where(word => excess[word] > 0);
        var extraLines = aligned.Extra.Select(extra => extra.Stroke.Line + 1).Distinct().ToList();
        return
        [
            Judge(words[false].Any() ? words[false].Count() : double.MinValue, $"Not found: {Name(words[false])}."),
            Judge(words[true].Max(word => (double?)excess[word]) ?? 0, $"Miswritten or crossed out: {Name(unlike)}."),
            Judge(
                extraLines.Count > 0 ? aligned.Extra.Sum(extra => extra.Stroke.Ink) : double.MinValue,
                $"Writing that is not in the text: line {string.Join(", ", extraLines)}."),
        ];

        string Name(IEnumerable<int> some)
        {
            var names = string.Join(", ", some.Take(MostWordsNamed).Select(word => $"\"{aligned.Text.Words[word].Text}\""));
            return some.Count() > MostWordsNamed ? $"{names} and {some.Count() - MostWordsNamed} more" : names;
        }
    }

    /// <param name="excess">How far the evidence against the writing passes its limit, as log odds.</param>
    private static Verdict Judge(double excess, string doubt) => new(1 / (1 + Math.Exp(excess)), excess > 0 ? doubt : null);

    /// <summary>How much more some glyphs cost than is usual, scaled so that one limit suits words of any length.</summary>
    private static double Misfit(List<WrittenGlyph> written, int glyphs, double extraInk)
    {
        var cost = written.Sum(glyph => Math.Min(HighestGlyphCost, -glyph.Reading.Score(glyph.Glyph)))
            + HighestGlyphCost * (glyphs - written.Count)
            + ExtraInkCost * extraInk;
        return (cost - UsualGlyphCost * glyphs) / Math.Sqrt(glyphs);
    }

    public static double CrossedLimit = 0.4;

    /// <summary>The log odds that a word is crossed out, from the share of its ink that looks so.</summary>
    private static double Crossing(List<WrittenGlyph> written)
    {
        var area = Math.Max(1, written.Sum(glyph => glyph.Body.Area));
        var share = written.Sum(glyph => glyph.Reading.CrossedOutChance * glyph.Body.Area) / area;
        return Math.Log(share / CrossedLimit) - Math.Log(Math.Max(0, 1 - share) / (1 - CrossedLimit));
    }
}
