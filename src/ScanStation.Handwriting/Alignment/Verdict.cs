namespace ScanStation.Handwriting.Alignment;

/// <summary>Whether some handwriting says its text.</summary>
/// <param name="Confidence">From 0 to 1. Under a half, there is a doubt.</param>
/// <param name="Doubt">In words for the person who reviews it.</param>
internal sealed record Verdict(double Confidence, string? Doubt)
{
    // In the units of a glyph's misfit.
    private const double UsualGlyphCost = 1.5;
    private const double ExtraInkCost = 4;

    /// <summary>With this misfit, the writing is too unlike its text to name one letter.</summary>
    private const double MisfitLimit = 4.8;

    /// <summary>A paragraph has dozens of words that could raise a false alarm, so each is given more room.</summary>
    private const double ParagraphWordLimit = 7;

    /// <summary>A word is crossed out when this share of its ink looks so.</summary>
    private const double CrossedOutShare = 0.4;

    /// <summary>The further log odds that this needs in a paragraph.</summary>
    private const double ParagraphCrossingRoom = 2;

    /// <summary>Less loose ink beside a word than this, in letter lengths, is a slip of the pen.</summary>
    private const double LeastInkBeside = 0.3;

    /// <summary>In a longer text hardly any rival passes its limit, and the search for them grows dear.</summary>
    private const int MostGlyphsWithRivals = 40;

    private const int MostWordsNamed = 4;

    public static Verdict On(AlignedText aligned, bool isParagraph)
    {
        var verdicts = isParagraph ? OnParagraph(aligned) : OnCell(aligned);
        var doubts = string.Join(' ', verdicts.Select(verdict => verdict.Doubt).OfType<string>());
        return new Verdict(verdicts.Min(verdict => verdict.Confidence), doubts.Length > 0 ? doubts : null);
    }

    private static Verdict[] OnCell(AlignedText aligned)
    {
        var misfit = Misfit(aligned.Written, aligned.Glyphs.Length, aligned.ExtraInk);
        var crossing = Judge(Crossing(aligned.Written), "The writing looks crossed out.");
        var fit = Judge(misfit - MisfitLimit, $"The writing does not look like \"{aligned.Text.Text}\".");
        var surplus = Found(InkBeside(aligned), "There is ink beside the writing that is not in the text.");
        Verdict[] verdicts = [crossing, fit, surplus, OnLetters(aligned)];

        // One reason is enough for a cell.
        var first = Array.Find(verdicts, verdict => verdict.Doubt is not null);
        return Array.ConvertAll(verdicts, verdict => verdict == first ? verdict : verdict with { Doubt = null });
    }

    /// <summary>Whether a text that differs by one letter fits clearly better.</summary>
    private static Verdict OnLetters(AlignedText aligned)
    {
        if (aligned.Glyphs.Length > MostGlyphsWithRivals)
        {
            return new Verdict(1, null);
        }

        // How ill the letters are formed, the worst one apart.
        var costs = aligned.Written.ConvertAll(glyph => -(double)glyph.Reading.ShapeScore(glyph.Glyph));
        var roughness = (costs.Sum() - costs.DefaultIfEmpty().Max()) / Math.Max(1, aligned.Glyphs.Length - 1);
        return new LetterRivals(aligned).Find().Concat(aligned.Written.Select(DotRivals.Of).OfType<Rival>())
            .Select(rival => Judge(rival.Odds - rival.Limit(aligned.Glyphs.Length, roughness), rival.Doubt))
            .MinBy(verdict => verdict.Confidence) ?? new Verdict(1, null);
    }

    /// <summary>A false start, or the tail of the word next door; in letter lengths.</summary>
    private static double InkBeside(AlignedText aligned)
    {
        if (aligned.Written.Count == 0 || aligned.Text.Punctuation.Count > 0)
        {
            return aligned.ExtraInk;
        }

        var whole = aligned.Written.Select(glyph => glyph.Body.Box).Aggregate((all, box) => all.Union(box));
        var loose = aligned.Stray.Concat(aligned.Written.SelectMany(glyph => glyph.Fragments))
            .Where(stroke => stroke.Graph.Body.Box.X > whole.Right || stroke.Graph.Body.Box.Right < whole.X)
            .Sum(stroke => stroke.Ink);
        return aligned.ExtraInk + (loose >= LeastInkBeside ? loose : 0);
    }

    private static Verdict[] OnParagraph(AlignedText aligned)
    {
        var written = aligned.Written.ToLookup(glyph => glyph.Glyph.Word);
        var missing = Enumerable.Range(0, aligned.Text.Words.Count).Where(word => !written.Contains(word)).ToList();
        var excess = written.ToDictionary(word => word.Key, word => ExcessOfWord([.. word], aligned));
        var unlike = excess.Keys.Where(word => excess[word] > 0);
        var extraLines = string.Join(", ", aligned.Extra.Select(extra => extra.Stroke.Line + 1).Distinct());
        return
        [
            Found(missing.Count, $"Not found: {Name(missing)}."),
            Judge(excess.Values.DefaultIfEmpty().Max(), $"Miswritten or crossed out: {Name(unlike)}."),
            Found(aligned.ExtraInk, $"Writing that is not in the text: line {extraLines}."),
        ];

        string Name(IEnumerable<int> some)
        {
            var quoted = some.Select(word => $"\"{aligned.Text.Words[word].Text}\"").ToList();
            var names = string.Join(", ", quoted.Take(MostWordsNamed));
            return quoted.Count > MostWordsNamed ? $"{names} and {quoted.Count - MostWordsNamed} more" : names;
        }
    }

    private static double ExcessOfWord(List<WrittenGlyph> word, AlignedText aligned)
    {
        var glyphs = aligned.Glyphs.Count(glyph => glyph.Word == word[0].Glyph.Word);
        return Math.Max(Misfit(word, glyphs, extraInk: 0) - ParagraphWordLimit, Crossing(word) - ParagraphCrossingRoom);
    }

    /// <summary>On a fault of which any amount is a doubt.</summary>
    private static Verdict Found(double amount, string doubt) => amount > 0 ? Judge(amount, doubt) : new(1, null);

    /// <param name="excess">How far the evidence against the writing passes its limit, as log odds.</param>
    private static Verdict Judge(double excess, string doubt) =>
        new(1 / (1 + Math.Exp(excess)), excess > 0 ? doubt : null);

    /// <summary>
    /// How much more some glyphs cost than is usual, scaled so that one limit suits words of any length.
    /// </summary>
    private static double Misfit(List<WrittenGlyph> written, int glyphs, double extraInk)
    {
        var cost = written.Sum(glyph => glyph.Misfit)
            + WrittenGlyph.WorstMisfit * (glyphs - written.Count)
            + ExtraInkCost * extraInk;
        return (cost - UsualGlyphCost * glyphs) / Math.Sqrt(glyphs);
    }

    /// <summary>The log odds that a word is crossed out, from the share of its ink that looks so.</summary>
    private static double Crossing(List<WrittenGlyph> written)
    {
        var area = Math.Max(1, written.Sum(glyph => glyph.Body.Area));
        var share = written.Sum(glyph => glyph.Reading.CrossedOutChance * glyph.Body.Area) / area;
        return Math.Log(share / CrossedOutShare) - Math.Log(Math.Max(0, 1 - share) / (1 - CrossedOutShare));
    }
}
