using ScanStation.Handwriting.Alignment;
using ScanStation.Handwriting.Paths;

namespace ScanStation.Handwriting.Checks;

/// <summary>Finds the rivals of a cell's whole text, or of each word of a longer one.</summary>
internal static class RivalSearch
{
    // In a longer text the search grows dear.
    private const int MostGlyphsAtOnce = 40;

    public static IEnumerable<Rival> In(AlignedText aligned)
    {
        var (glyphs, readings) = (aligned.Glyphs, aligned.Readings);
        var ofDots = glyphs.Index().Where(glyph => readings[glyph.Index] is not null)
            .SelectMany(glyph => DotRivals.Of(glyph.Item, glyph.Index, readings[glyph.Index]!));
        var ofCuts = aligned is
        {
            IsParagraph: false, Glyphs.Length: <= MostGlyphsAtOnce, Text.Others.Count: 0,
            Text.Punctuation.Count: 0
        }
            ? Within(aligned, .., (0, aligned.Lattice.Boundaries.Count - 1))
            : glyphs.Index().GroupBy(glyph => glyph.Item.Word, glyph => glyph.Index)
            .SelectMany(word => OfWord(aligned, word.First(), word.Last() + 1));

        // The networks take a vowel mark for dots.
        return ofDots.Concat(ofCuts).Where(rival => rival.Kind >= RivalKind.Body || glyphs[rival.Glyph].Vowels == 0);
    }

    /// <summary>A word may use the ink up to its neighbours, unless the text has something else between them.</summary>
    private static List<Rival> OfWord(AlignedText aligned, int first, int end)
    {
        if (aligned.Readings[first..end].OfType<Reading>().ToList() is not [var start, ..] own)
        {
            return [];
        }

        bool HasOther(int place) =>
            aligned.Text.Punctuation.Concat(aligned.Text.Others).Any(token => aligned.PlaceOf(token) == place);

        var from = HasOther(first)
            ? start.Start
            : aligned.Readings[..first].LastOrDefault(one => one is not null)?.End ?? 0;
        var to = HasOther(end)
            ? own[^1].End
            : aligned.Readings[end..].FirstOrDefault(one => one is not null)?.Start
            ?? aligned.Lattice.Boundaries.Count - 1;
        return Within(aligned, first..end, (from, to));
    }

    private static List<Rival> Within(AlignedText aligned, Range places, (int First, int Last) window)
    {
        var (glyphs, first) = (aligned.Glyphs[places], places.Start.Value);
        using var paths = new RivalPaths(aligned.Lattice, glyphs, window);
        return new LetterRivals(paths, glyphs).Find()
            .ConvertAll(rival => rival with { Glyph = first + Math.Min(rival.Glyph, glyphs.Length - 1) });
    }
}
