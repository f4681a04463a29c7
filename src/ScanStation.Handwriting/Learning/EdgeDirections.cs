using System.Numerics.Tensors;
using ScanStation.Imaging.Filters;

namespace ScanStation.Handwriting.Learning;

/// <summary>Describes ink of any script by how much of its edge faces each way, in each square of a grid.</summary>
internal static class EdgeDirections
{
    public const int Count = Directions * Side * Side;

    private const int Directions = 8;
    private const int Side = 8;

    /// <summary>The grid reaches this many standard deviations of the ink from its middle.</summary>
    private const float Reach = 2;

    /// <summary>An edge counts in the squares round it, by a bell of this width in squares.</summary>
    private const float Blur = 0.5f;

    /// <returns>A vector of length 1.</returns>
    public static float[] Of(Region ink)
    {
        var box = ink.Box.Inflate(2);
        var mask = new GreyImage(box.Width, box.Height);
        var moved = ink.Offset(-box.X, -box.Y);
        moved.Paint(mask, 1);
        var (middle, scale) = FrameOf(moved);
        var features = new float[Count];
        for (var y = 1; y < mask.Height - 1; y++)
        {
            for (var x = 1; x < mask.Width - 1; x++)
            {
                if (Sobel.At(mask, x, y) is not (0, 0) and var (across, down))
                {
                    var place = (new Vector2(x + 0.5f, y + 0.5f) - middle) * scale + new Vector2((Side - 1) / 2f);
                    Add(features, place, new Vector2(across * scale.Y, down * scale.X));
                }
            }
        }

        TensorPrimitives.Sqrt(features, features);
        TensorPrimitives.Divide(features, Math.Max(TensorPrimitives.Norm(features), float.Epsilon), features);
        return features;
    }

    /// <summary>The ink's middle, and the squares to a pixel. A narrow letter stays narrow in part.</summary>
    private static (Vector2 Middle, Vector2 Scale) FrameOf(Region ink)
    {
        var (x, y) = ink.Centroid();
        double Deviation(Func<Run, double> squared) =>
            Math.Sqrt(1 + ink.Runs.Sum(run => run.Length * squared(run)) / ink.Area);

        var across = Deviation(run => Math.Pow((run.Start + run.End) / 2.0 - x, 2) + run.Length * run.Length / 12.0);
        var down = Deviation(run => Math.Pow(run.Y + 0.5 - y, 2));
        float Scale(double own) =>
            (float)(Side / (2 * Reach * Math.Pow(own, 0.7) * Math.Pow(Math.Max(across, down), 0.3)));
        return (new Vector2((float)x, (float)y), new Vector2(Scale(across), Scale(down)));
    }

    private static void Add(float[] features, Vector2 place, Vector2 gradient)
    {
        var turn = (MathF.Atan2(gradient.Y, gradient.X) / MathF.Tau + 1) * Directions;
        var (direction, towardsNext) = ((int)turn % Directions, turn % 1);
        place = Vector2.Clamp(place, new Vector2(-0.5f), new Vector2(Side - 0.5f));
        for (var row = Math.Max(0, (int)place.Y - 1); row < Math.Min(Side, place.Y + 1.5); row++)
        {
            for (var column = Math.Max(0, (int)place.X - 1); column < Math.Min(Side, place.X + 1.5); column++)
            {
                var away = Vector2.DistanceSquared(place, new Vector2(column, row));
                var amount = gradient.Length() * MathF.Exp(-away / (2 * Blur * Blur));
                var square = features.AsSpan((row * Side + column) * Directions, Directions);
                square[direction] += amount * (1 - towardsNext);
                square[(direction + 1) % Directions] += amount * towardsNext;
            }
        }
    }
}
