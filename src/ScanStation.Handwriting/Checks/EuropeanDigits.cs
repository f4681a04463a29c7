using System.Numerics.Tensors;
using ScanStation.Handwriting.Alignment;
using ScanStation.Handwriting.Learning;

namespace ScanStation.Handwriting.Checks;

/// <summary>
/// Holds a European digit within Arabic text against the usual ways of writing each. No handwriting of them was to be
/// had for the networks, so only a plain difference is doubted.
/// </summary>
internal static class EuropeanDigits
{
    // By this much another digit must be more alike.
    private const double LeastLead = 0.1;

    private const int Scale = 6;

    // Each stroke is its points on a grid of ten by ten, across and then down.
    private static readonly (char Digit, string Strokes)[] Drawings =
    [
        ('0', "50 31 24 26 38 59 78 86 84 71 50"),
        ('1', "50 59"),
        ('1', "32 50 59"),
        ('1', "32 50 59, 39 79"),
        ('2', "22 31 50 71 73 56 29 89"),
        ('3', "21 50 71 73 44 75 77 59 28"),
        ('4', "69 60 16 86"),
        ('4', "30 25 85, 70 79"),
        ('5', "70 30 24 54 75 77 59 28"),
        ('6', "60 32 25 27 49 68 77 75 54 26"),
        ('7', "20 80 49"),
        ('7', "20 80 49, 45 85"),
        ('8', "50 31 33 76 78 59 38 36 73 71 50"),
        ('9', "73 71 50 31 23 44 73 79"),
        ('9', "73 71 50 31 23 44 73 76 59 38"),
    ];

    private static readonly Lazy<ILookup<char, float[]>> Looks = new(() =>
        Drawings.SelectMany(
            _ => (double[])[-0.15, 0, 0.2], (drawing, slant) => (drawing.Digit, Ink: Draw(drawing.Strokes, slant)))
            .ToLookup(drawn => drawn.Digit, drawn => EdgeDirections.Of(drawn.Ink)));

    public static Assessment On(List<WrittenGlyph> written, AlignedText aligned)
    {
        // A prompt that is only a number may ask for the digits of another script.
        var digits = written.Where(glyph => char.IsAsciiDigit(glyph.Glyph.Letter.Character)
            && Array.Exists(aligned.Glyphs, other => !other.IsDigit));
        return digits.Select(On).MinBy(verdict => verdict.Confidence) ?? Assessment.Sound;
    }

    private static Assessment On(WrittenGlyph digit)
    {
        var look = EdgeDirections.Of(digit.WholeBody);
        var likeness = Looks.Value.ToDictionary(
            ways => ways.Key, ways => ways.Max(way => TensorPrimitives.Dot<float>(way, look)));
        var (best, most) = likeness.MaxBy(pair => pair.Value);
        var doubt = Rival.DoubtAt(digit.Glyph, DoubtKind.OtherLetter, digit.Glyph.Text, $"{best}");
        return Assessment.Found(most - likeness[digit.Glyph.Letter.Character] - LeastLead, doubt);
    }

    private static Region Draw(string strokes, double slant)
    {
        var paper = GreyImage.Blank(16 * Scale, 12 * Scale);
        foreach (var stroke in strokes.Split(", "))
        {
            var points = stroke.Split(' ')
                .Select(point =>
                new PixelPoint(point[0] - '0' + 3 - slant * (point[1] - '5'), point[1] - '0' + 1) * Scale).ToList();
            foreach (var (from, to) in points.Zip(points.Skip(1)))
            {
                for (var share = 0.0; share <= 1; share += 0.01)
                {
                    var (x, y) = from + (to - from) * share;
                    paper.Fill(new PixelBox((int)x, (int)y, 1, 1).Inflate(2), 0);
                }
            }
        }

        return Region.DarkerThan(paper, 1);
    }
}
