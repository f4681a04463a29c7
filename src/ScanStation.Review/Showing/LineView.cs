using ScanStation.Handwriting;
using ScanStation.Script;

namespace ScanStation.Review.Showing;

internal enum WordState
{
    Sound,
    Doubted,

    /// <summary>It is in the text, but was not found on the paper.</summary>
    Missing,

    /// <summary>It is on the paper, but not in the text.</summary>
    Extra,
}

/// <param name="Box">Round its ink, or where it should have been.</param>
internal sealed record LineWord(string? Text, WordState State, PixelBox Box, Region Ink);

/// <summary>One line of a paragraph, with its words and those that it lacks in reading order.</summary>
/// <param name="Crop">The whole of the paragraph's picture.</param>
internal sealed record LineView(string SampleId, SampleSegment Line, PixelBox Crop, IReadOnlyList<LineWord> Words)
{
    private const int GapPixels = 12;

    public PixelBox Box => new(Line.X, Line.Y, Line.Width, Line.Height);

    /// <param name="words">All of the paragraph's, in order.</param>
    public static LineView Of(Sample sample, SampleSegment line, IReadOnlyList<Segment> words, PixelBox crop)
    {
        var text = ArabicText.Parse(sample.Text ?? "").Words;
        var found = words.Where(word => word.Text is not null).ToList();
        IEnumerable<LineWord> Lacking(Segment? before, Segment? after, PixelBox beside, int edge) =>
            from word in text
            where word.Letters[0].Number >= (before?.FirstLetter + before?.LetterCount ?? 0)
                && word.Letters[^1].Number < (after?.FirstLetter ?? int.MaxValue)
            select new LineWord(
                word.Text, WordState.Missing, beside with { X = edge, Width = GapPixels }, Region.Empty);

        var shown = new List<LineWord>();
        foreach (var word in words.Where(word => word.Line == line.Number))
        {
            var (place, box) = (found.IndexOf(word), word.Ink.Box);
            var before = found.ElementAtOrDefault(place - 1);
            var state = place < 0 ? WordState.Extra : word.Doubts.Count == 0 ? WordState.Sound : WordState.Doubted;
            shown.AddRange(place >= 0 && before?.Line != line.Number ? Lacking(before, word, box, box.Right) : []);
            shown.Add(new LineWord(word.Text, state, box.Inflate(GapPixels / 2), word.Ink));
            shown.AddRange(
                place >= 0 ? Lacking(word, found.ElementAtOrDefault(place + 1), box, box.X - GapPixels) : []);
        }

        return new LineView(sample.Id, line, crop, shown);
    }
}
