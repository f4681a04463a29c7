using System.Numerics.Tensors;
using ScanStation.Imaging;

namespace ScanStation.Forms.Finding;

/// <summary>
/// The darkness, 0 to 1, of a small square of a page at the blank's resolution, with a border to slide it in.
/// </summary>
internal sealed class Tile
{
    public const int Side = 40;
    public const int Border = 9;

    private const int Stride = Side + 2 * Border;
    private const int CoreStart = Border * Stride + Border;
    private const int CoreSpan = (Side - 1) * Stride + Side;

    private static readonly float[] InsideSquare =
        [.. Enumerable.Range(0, CoreSpan).Select(i => i % Stride < Side ? 1f : 0)];

    private readonly float[] darkness = new float[Stride * Stride];

    /// <param name="picture">The square and its border.</param>
    public Tile(GreyImage picture, int paper)
    {
        for (var i = 0; i < darkness.Length; i++)
        {
            darkness[i] = Math.Max(0, 1 - (float)picture.Pixels[i] / paper);
        }
    }

    private Tile()
    {
    }

    /// <summary>Every place in the square.</summary>
    public static (int X, int Y)[] Places { get; } =
        [.. Enumerable.Range(0, Side * Side).Select(i => (i % Side, i / Side))];

    public float this[int x, int y] => darkness[CoreStart + y * Stride + x];

    public static Tile Of(GreyImage blank, PixelBox square) => new(blank.Crop(square.Inflate(Border)), GreyImage.White);

    /// <summary>
    /// Softens the edges, so that half a pixel of misfit or a printer's bolder toner counts for little.
    /// </summary>
    public Tile Blurred()
    {
        var (across, blurred) = (new float[darkness.Length], new Tile());
        for (var i = 1; i < darkness.Length - 1; i++)
        {
            across[i] = (darkness[i - 1] + 2 * darkness[i] + darkness[i + 1]) / 4;
        }

        for (var i = Stride; i < darkness.Length - Stride; i++)
        {
            blurred.darkness[i] = (across[i - Stride] + 2 * across[i] + across[i + Stride]) / 4;
        }

        return blurred;
    }

    /// <summary>Slides this tile by up to the radius, to where it differs least from the other.</summary>
    public Tile SlidOnto(Tile other, int radius)
    {
        // With the pattern zero outside its square, each term of the squared difference is one dot product.
        var (pattern, squares) = (new float[CoreSpan], new float[darkness.Length]);
        TensorPrimitives.Multiply(other.darkness.AsSpan(CoreStart, CoreSpan), InsideSquare, pattern);
        TensorPrimitives.Multiply(darkness, darkness, squares);
        float MisfitAt(int shift) => TensorPrimitives.Dot(InsideSquare, squares.AsSpan(CoreStart + shift, CoreSpan))
            - 2 * TensorPrimitives.Dot(pattern, darkness.AsSpan(CoreStart + shift, CoreSpan));

        var (bestShift, leastMisfit) = (0, MisfitAt(0));
        for (var down = -radius; down <= radius; down++)
        {
            for (var shift = down * Stride - radius; shift <= down * Stride + radius; shift++)
            {
                if (MisfitAt(shift) is var misfit && misfit < leastMisfit)
                {
                    (bestShift, leastMisfit) = (shift, misfit);
                }
            }
        }

        var slid = new Tile();
        var kept = darkness.AsSpan(Math.Max(bestShift, 0), darkness.Length - Math.Abs(bestShift));
        kept.CopyTo(slid.darkness.AsSpan(Math.Max(-bestShift, 0)));
        return slid;
    }
}
