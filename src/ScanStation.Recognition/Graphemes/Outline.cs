using System.Numerics;
using ScanStation.Imaging.Filters;

namespace ScanStation.Recognition.Graphemes;

/// <summary>A short stretch of the edge of some ink.</summary>
/// <param name="Normal">Across the edge, and as long as the stretch.</param>
internal readonly record struct Edge(Vector2 Place, Vector2 Normal);

/// <summary>The edges of some ink. Unlike its area, they hardly depend on the pen's width.</summary>
internal static class Outline
{
    /// <summary>One edge for each square of this many pixels that holds any.</summary>
    public static Edge[] Of(Region ink, int square)
    {
        const int Margin = 2;
        var box = ink.Box.Inflate(Margin);
        var mask = new GreyImage(box.Width, box.Height);
        ink.Offset(-box.X, -box.Y).Paint(mask, 1);

        // Opposite sides of a stroke would cancel out, so directions are added up with their angles doubled.
        var squares = new Dictionary<(int X, int Y), (Vector2 Moment, Complex Doubled, float Length)>();
        for (var y = 1; y < mask.Height - 1; y++)
        {
            for (var x = 1; x < mask.Width - 1; x++)
            {
                if (Gradient(mask, x, y) is var gradient && gradient != Complex.Zero)
                {
                    var length = (float)gradient.Magnitude;
                    var sum = squares.GetValueOrDefault((x / square, y / square));
                    squares[(x / square, y / square)] = (
                        sum.Moment + length * new Vector2(box.X + x, box.Y + y),
                        sum.Doubled + gradient * gradient / length,
                        sum.Length + length);
                }
            }
        }

        return [.. squares.Values.Select(sum => new Edge(sum.Moment / sum.Length, Halve(sum.Doubled) * sum.Length))];
    }

    private static Vector2 Halve(Complex doubled)
    {
        var (sine, cosine) = MathF.SinCos((float)doubled.Phase / 2);
        return new Vector2(cosine, sine);
    }

    /// <summary>Sobel's operator, scaled so that its magnitudes add up to the length of an edge.</summary>
    private static Complex Gradient(GreyImage mask, int x, int y)
    {
        var (across, down) = Sobel.At(mask, x, y);
        return new Complex(across / 8.0, down / 8.0);
    }
}
