using ScanStation.Handwriting.Layout;

namespace ScanStation.Handwriting.Tests;

/// <summary>
/// Scanned words pasted into sloping, crowded lines, with one word of the text skipped and one added.
/// </summary>
internal sealed class ComposedParagraph
{
    private const int Width = 1900;
    private const int Margin = 40;

    /// <summary>A word is right when this share of its ink, and of the ink labelled as it, agree.</summary>
    private const double LeastOverlap = 0.8;

    /// <summary>Each pasted word's ink, with the numbers of its letters; none for the added word.</summary>
    private readonly List<(Region Ink, int FirstLetter, int Letters)> pasted = [];

    /// <param name="pitch">Between lines, in the words' median height, dots included. Near 1, lines touch.</param>
    public ComposedParagraph(IReadOnlyList<(GreyImage Image, string Text)> words, double pitch, Random random)
    {
        // Of two like words side by side, nobody could say which is the skipped or the added one.
        words = [.. words.Where((word, i) => words.Take(i).TakeLast(2).All(before => before.Text != word.Text))];
        var inks = words.Select(word => InkFinder.Find(word.Image)).ToList();
        var height = inks.Select(ink => ink.Box.Height).Order().ElementAt(inks.Count / 2);
        var (skipped, added) = (random.Next(words.Count / 2), random.Next(words.Count / 2 + 2, words.Count));
        var paragraphSlope = 0.16 * (random.NextDouble() - 0.5);
        var (right, baseline, slope) = (Width - Margin, 300.0, paragraphSlope);
        var letters = 0;
        var mostLines = 2 + inks.Sum(ink => ink.Box.Width + height) / 1200;
        Image = GreyImage.Blank(Width, 600 + (int)(pitch * height * mostLines));
        for (var i = 0; i < words.Count; i++)
        {
            var count = i == added ? 0 : words[i].Text.Count(character => character != ' ');
            letters += count;
            if (i == skipped)
            {
                continue;
            }

            var box = inks[i].Box;
            if (right - box.Width < Margin)
            {
                (right, baseline) = (Width - Margin, baseline + pitch * height);
                slope = paragraphSlope + 0.02 * (random.NextDouble() - 0.5);
            }

            var down = baseline - Baseline.Of(inks[i]).RowAt(0) + 0.1 * height * (random.NextDouble() - 0.5);
            pasted.Add((Paste(words[i].Image, inks[i], right - box.Right, down, slope), letters - count + 1, count));
            right -= box.Width + (int)(height * (0.05 + 0.25 * random.NextDouble()));
        }

        Text = string.Join(' ', words.Where((_, i) => i != added).Select(word => word.Text));
    }

    public GreyImage Image { get; }

    public string Text { get; }

    /// <summary>For each pasted word, whether it got its own letters; for the added one, whether it got none.</summary>
    public IEnumerable<bool> Judge(Segmentation segmentation)
    {
        var letters = segmentation.Segments.Where(segment => segment.Level == SegmentLevel.Letter).ToList();
        foreach (var (ink, first, count) in pasted)
        {
            var own = letters.Where(letter =>
                count == 0 || (letter.FirstLetter >= first && letter.FirstLetter < first + count));
            var labelled = Region.Union(own.Select(letter => letter.Ink));
            var shared = ink.Area + labelled.Area - Region.Union([ink, labelled]).Area;
            yield return count == 0
                ? shared < (1 - LeastOverlap) * ink.Area
                : shared >= LeastOverlap * Math.Max(ink.Area, labelled.Area);
        }
    }

    private Region Paste(GreyImage source, Writing writing, int across, double down, double slope)
    {
        var pixels = new List<Run>();
        foreach (var run in writing.Bodies.SelectMany(body => body.Runs))
        {
            for (var column = run.Start; column < run.End; column++)
            {
                var x = column + across;
                var y = run.Y + (int)Math.Round(down + slope * (x - Width / 2));
                Image[x, y] = Math.Min(Image[x, y], source[column, run.Y]);
                pixels.Add(new Run(y, x, x + 1));
            }
        }

        return Region.Union([new Region([.. pixels.OrderBy(run => (run.Y, run.Start))])]);
    }
}
