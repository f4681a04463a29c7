using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Paths;

/// <summary>Which words a first path through a paragraph gave each stroke to, so that a second keeps to them.</summary>
internal sealed class WordClaims
{
    /// <summary>
    /// A passed stroke with more ink than this, in letter lengths, stays writing that is not in the text.
    /// </summary>
    private const float LargestOffered = 1;

    private readonly Dictionary<Stroke, (int First, int Last)> words = [];
    private readonly HashSet<int> foundWords = [];

    public WordClaims(TextPath path, Glyph[] glyphs)
    {
        foreach (var (reading, glyph) in path.Readings.Zip(glyphs))
        {
            foreach (var stroke in reading?.Candidate.Strokes ?? [])
            {
                words[stroke] = (words.TryGetValue(stroke, out var earlier) ? earlier.First : glyph.Word, glyph.Word);
                foundWords.Add(glyph.Word);
            }
        }

        foreach (var (stroke, before) in path.Passed.Where(passed => passed.Stroke.Ink <= LargestOffered))
        {
            words[stroke] = (glyphs[Math.Max(0, before - 1)].Word, glyphs[Math.Min(before, glyphs.Length - 1)].Word);
        }
    }

    public bool IsFound(int word) => foundWords.Contains(word);

    /// <summary>The words that may take a candidate. The first is past the last where none may.</summary>
    public (int First, int Last) WordsFor(Candidate candidate)
    {
        var (first, last) = (0, int.MaxValue);
        foreach (var stroke in candidate.Strokes)
        {
            var own = words.GetValueOrDefault(stroke, (First: 0, Last: -1));
            (first, last) = (Math.Max(first, own.First), Math.Min(last, own.Last));
        }

        return (first, last);
    }
}
