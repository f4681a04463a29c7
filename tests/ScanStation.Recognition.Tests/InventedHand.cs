using System.Numerics;
using ScanStation.Handwriting;
using ScanStation.Script;

namespace ScanStation.Recognition.Tests;

/// <summary>Writes words of five letters in stick figures, with a width and a wobble of its own.</summary>
internal sealed class InventedHand(int seed)
{
    private const int Height = 100;
    private const int Pen = 3;
    private const int Baseline = 60;

    /// <summary>Steps to the left and up, in pairs, from the baseline. The first only places the pen.</summary>
    private static readonly Dictionary<char, int[]> Strokes = new()
    {
        ['ا'] = [0, 0, 0, 45],
        ['د'] = [10, 20, -10, -20, 24, 0],
        ['ر'] = [0, 0, 2, -14, 20, -12],
        ['ل'] = [0, 45, 0, -45, 26, 0],
        ['س'] = [0, 14, 0, -14, 10, 0, 0, 14, 0, -14, 10, 0, 0, 14, 0, -14, 20, 0],
    };

    private readonly Random random = new(seed);
    private readonly float stretch = 0.85f + 0.3f * new Random(seed).NextSingle();

    public Example Write(string text)
    {
        var (image, annotations) = Draw(text);
        return Example.From($"hand{seed}", text, image, annotations).Single();
    }

    public (GreyImage Image, Segmentation Annotations) Draw(string text)
    {
        var letters = ArabicText.Parse(text).Letters;
        var image = GreyImage.Blank(80 * letters.Count + 40, Height);
        var segments = new List<Segment>();
        float right = image.Width - 20;
        foreach (var letter in letters)
        {
            var ink = Trace(Strokes[letter.Character], letter.CharacterShape.JoinsPrevious, right);
            ink.Paint(image, 0);
            segments.Add(new Segment(SegmentLevel.Letter, letter.Number, ink, $"{letter.Character}", letter.Number));
            right = ink.Box.X - (letter.CharacterShape.JoinsNext ? 0 : 20);
        }

        return (image, new Segmentation(segments, [], Confidence: 1, Doubts: [], Features: "", FeatureScore: null));
    }

    private Region Trace(int[] steps, bool joinsPrevious, float right)
    {
        var runs = new List<Region>();
        var pen = new Vector2(right, Baseline);
        foreach (var (index, step) in steps.Chunk(2).Index())
        {
            var target = pen - new Vector2(step[0] * stretch + random.NextSingle(), step[1]);
            for (var along = 0f; along <= 1 && (index > 0 || (joinsPrevious && step[0] == 0)); along += 0.02f)
            {
                var at = Vector2.Lerp(pen, target, along);
                var dab = Enumerable.Range((int)at.Y, Pen).Select(y => new Run(y, (int)at.X, (int)at.X + Pen));
                runs.Add(new Region([.. dab]));
            }

            pen = target;
        }

        return Region.Union(runs);
    }
}
