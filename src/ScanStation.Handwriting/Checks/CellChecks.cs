using ScanStation.Handwriting.Alignment;

namespace ScanStation.Handwriting.Checks;

/// <summary>Judges a letter, a word or a short line as a whole.</summary>
internal static class CellChecks
{
    /// <summary>Less loose ink beside a word than this, in letter lengths, is a slip of the pen.</summary>
    private const double LeastInkBeside = 0.3;

    /// <summary>In pen widths.</summary>
    private const double LongestZero = 6.5;

    public static Assessment On(WeighedText weighed)
    {
        var aligned = weighed.Aligned;
        var unexplained = weighed.HasUnexplainedInk ? 1 : 0;
        if (aligned.Text.Text is "٠" or "۰" && unexplained == 0
            && aligned.Lattice.Lines[0] is { Writing: var dot, Strokes.Length: 1 }
            && Math.Max(dot.Box.Width, dot.Box.Height) <= LongestZero * dot.StrokeWidth)
        {
            // The model sees every letter at one size, and so takes a dot for some thick digit.
            return Assessment.Sound;
        }

        if (aligned.Written.Count > 0 && !Array.Exists(aligned.Glyphs, glyph => glyph.IsKnown))
        {
            // A prompt such as 7 may ask for the digit of another script, with any number of strokes.
            var missing = aligned.Glyphs.Length - aligned.Written.Count;
            return Assessment.Found(missing + unexplained, Assessment.Raise(DoubtKind.UnlikeDigits, aligned.Text.Text));
        }

        var crossedOut = Assessment.Judge(Assessment.Crossing(aligned.Written), Assessment.Raise(DoubtKind.CrossedOut));
        var beside = Assessment.Found(InkBeside(aligned) + unexplained, Assessment.Raise(DoubtKind.InkBeside));
        var letters = new WordEvidence(weighed).Judge();
        var otherScripts = aligned.Text.Others.Where(other => !aligned.IsWritten(other))
            .Select(other => Assessment.Found(1, Assessment.Raise(DoubtKind.OtherScriptMissing, other.Text)));

        return Assessment.All(
            [crossedOut, StruckWords.On(aligned.Written, aligned), letters, beside,
            EuropeanDigits.On(aligned.Written, aligned), .. otherScripts]);
    }

    /// <summary>A false start, or the tail of the word next door; in letter lengths.</summary>
    private static double InkBeside(AlignedText aligned)
    {
        if (aligned.Written.Count == 0 || aligned.Text.Punctuation.Count + aligned.Text.Others.Count > 0)
        {
            return aligned.ExtraInk;
        }

        var whole = aligned.Written.Select(glyph => glyph.Body.Box).Aggregate((all, box) => all.Union(box));
        var fragments = aligned.Written.SelectMany(glyph =>
            glyph.Fragments.Where(stroke => !KafBar.Fits(stroke, glyph, aligned.UnitPixels)));
        var loose = aligned.Stray.Concat(fragments)
            .Where(stroke => stroke.Graph.Body.Box.X > whole.Right || stroke.Graph.Body.Box.Right < whole.X)
            .Sum(stroke => stroke.Ink);
        return aligned.ExtraInk + (loose >= LeastInkBeside ? loose : 0);
    }
}
