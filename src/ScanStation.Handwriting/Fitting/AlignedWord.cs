using ScanStation.Handwriting.Alignment;
using ScanStation.Handwriting.Model;
using ScanStation.Handwriting.Model.Glyphs;

namespace ScanStation.Handwriting.Fitting;

/// <summary>A word of a scan, with its letters as the model itself has marked them.</summary>
/// <param name="Glyphs">With the numbers that their letters have in the scan's whole text.</param>
internal sealed record AlignedWord(Specimen Specimen, List<Glyph> Glyphs, float Score)
{
    /// <summary>Those that were found whole, on one line.</summary>
    public static IEnumerable<AlignedWord> In(FittingSample scan, LetterModel model)
    {
        var aligned = AlignedText.Fit(scan.Lines, scan.Text, scan.IsParagraph, model);
        foreach (var word in aligned.Written.GroupBy(glyph => glyph.Glyph.Word).Select(word => word.ToList()))
        {
            var isWhole = word.Count == aligned.Glyphs.Count(glyph => glyph.Word == word[0].Glyph.Word);
            var isOnOneLine = word[0].Line == word[^1].Line;
            var slope = aligned.Lattice.Lines[word[0].Line].Writing.Slope;
            if (isWhole && isOnOneLine && Tracer.FromAlignment(word, slope) is { } specimen)
            {
                var score = word.Sum(glyph => glyph.Reading.Score(glyph.Glyph));
                yield return new AlignedWord(specimen, word.ConvertAll(glyph => glyph.Glyph), score);
            }
        }
    }
}
