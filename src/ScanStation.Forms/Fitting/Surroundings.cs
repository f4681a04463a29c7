using System.Numerics.Tensors;

namespace ScanStation.Forms.Fitting;

/// <summary>Describes the 25 mm around a point of an ink map by how much ink lies in each square of a grid.</summary>
internal sealed class Surroundings
{
    public const int Length = Side * Side;

    private const int Side = 9;
    private const double StepPixels = 5.5;

    /// <summary>The squares overlap, so that a line does not jump from one into the next.</summary>
    private const double HalfSquarePixels = 0.8 * StepPixels;

    private readonly int width;
    private readonly int height;

    /// <summary>Of all the ink above and to the left of each corner of a pixel.</summary>
    private readonly int[] sums;

    public Surroundings(GreyImage ink)
    {
        (width, height) = (ink.Width, ink.Height);
        sums = new int[(width + 1) * (height + 1)];
        for (var y = 0; y < height; y++)
        {
            var inRow = 0;
            for (var x = 0; x < width; x++)
            {
                inRow += ink[x, y];
                sums[(y + 1) * (width + 1) + x + 1] = sums[y * (width + 1) + x + 1] + inRow;
            }
        }
    }

    /// <summary>As they would look on a page that lies so. The dot product of two is their correlation.</summary>
    public float[] Of(PixelPoint point, PageTurn turn, double scale)
    {
        var (amounts, half) = (new float[Length], HalfSquarePixels / scale);
        for (var i = 0; i < Length; i++)
        {
            var seen = new PixelPoint(i % Side - Side / 2, i / Side - Side / 2) * (StepPixels / scale);
            var (x, y) = point + new PixelPoint(seen.Dot(turn.Right), seen.Dot(turn.Down));
            var (left, top, side) = ((int)Math.Round(x - half), (int)Math.Round(y - half), (int)Math.Round(2 * half));
            var (right, bottom) = (left + side, top + side);
            amounts[i] = SumTo(right, bottom) - SumTo(left, bottom) - SumTo(right, top) + SumTo(left, top);
        }

        TensorPrimitives.Subtract(amounts, TensorPrimitives.Sum<float>(amounts) / Length, amounts);
        TensorPrimitives.Divide(amounts, TensorPrimitives.Norm(amounts) + 1, amounts);
        return amounts;
    }

    private int SumTo(int x, int y) => sums[Math.Clamp(y, 0, height) * (width + 1) + Math.Clamp(x, 0, width)];
}
