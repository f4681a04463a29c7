using ScanStation.Handwriting.Alignment;

namespace ScanStation.Handwriting.Checks;

/// <summary>Finds a word that is struck out with one line, which the letter network may read through.</summary>
internal static class StruckWords
{
    // No stroke of a word runs straight along this share of it, where the word has a gap between two sub-words.
    private const double LeastCovered = 0.93;

    // In letter lengths. Two letters may touch in one straight line.
    private const double LeastWidth = 2;

    private const int FewestLetters = 3;

    public static Assessment On(List<WrittenGlyph> word, AlignedText aligned)
    {
        var hasGap = word.SkipLast(1).Any(glyph => !glyph.Glyph.LastLetter.CharacterShape.JoinsNext);
        if (word.Count < FewestLetters)
        {
            return Assessment.Sound;
        }

        var box = word.Select(glyph => glyph.Body.Box).Aggregate((all, one) => all.Union(one));
        var stroke = word.SelectMany(glyph => glyph.Reading.Candidate.Strokes.Concat(glyph.Fragments))
            .MaxBy(one => one.Graph.Body.Box.Width)!;
        var isStruck = box.Width >= LeastWidth * aligned.UnitPixels
            && stroke.Graph.Body.Box.Width >= LeastCovered * box.Width
            && RunsThrough(stroke.Graph.Body, box, hasGap);
        return Assessment.Found(isStruck ? 1 : 0, Assessment.Raise(DoubtKind.CrossedOut));
    }

    /// <summary>A word without a gap has a straight baseline too, but less of its ink lies under that.</summary>
    private static bool RunsThrough(Region ink, PixelBox box, bool hasGap)
    {
        const int probes = 40;
        var columns = Enumerable.Range(0, probes).Select(i => box.X + (i + 0.5) / probes * box.Width).ToArray();
        var ends = Enumerable.Range(box.Y, box.Height).Where(y => y % 2 == 0).ToList();
        int RowAt(int left, int right, double x) => (int)double.Lerp(left, right, (x - box.X) / box.Width);

        bool IsInked(int left, int right)
        {
            var spareGaps = (int)((1 - LeastCovered) * probes);
            foreach (var x in columns)
            {
                if (!ink.Contains((int)x, RowAt(left, right, x)) && --spareGaps < 0)
                {
                    return false;
                }
            }

            return true;
        }

        bool HasInkUnder(int x, int y) =>
            ink.Clip(new PixelBox(x, y, 1, box.Height)).Runs is [var top, .., var bottom] runs
            && bottom.Y - top.Y >= runs.Length;

        bool HasInkUnderAllAlong(int left, int right) =>
            columns.Count(x => HasInkUnder((int)x, RowAt(left, right, x))) > 0.6 * probes;

        return ends.Exists(left => ends.Exists(right =>
            Math.Abs(right - left) < box.Width / 4 && IsInked(left, right)
                && (hasGap || HasInkUnderAllAlong(left, right))));
    }
}
