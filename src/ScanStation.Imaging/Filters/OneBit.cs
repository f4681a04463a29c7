using System.Numerics.Tensors;

namespace ScanStation.Imaging.Filters;

/// <summary>Scans in black and white, as copiers make them.</summary>
internal static class OneBit
{
    // Paper is most of any page. One with no white at all is a failed scan, and must not pass for a blank.
    private const double LeastBlack = 0.7;
    private const double MostBlack = 0.998;

    public static bool Is(ColourImage scan) => ShareOfBlack(scan) is not null;

    /// <summary>Mends a scan whose file has black and white the wrong way round.</summary>
    public static void UndoNegative(ColourImage scan)
    {
        if (ShareOfBlack(scan) is >= LeastBlack and <= MostBlack)
        {
            TensorPrimitives.OnesComplement<byte>(scan.Pixels, scan.Pixels);
        }
    }

    // Null where it has any other tone.
    private static double? ShareOfBlack(ColourImage scan)
    {
        const int step = 97 * ColourImage.Channels;
        var pixels = scan.Pixels;
        var (black, seen) = (0, 0);
        for (var i = 0; i < pixels.Length; i += step, seen++)
        {
            if (pixels[i] is not (0 or byte.MaxValue))
            {
                return null;
            }

            black += pixels[i] == 0 ? 1 : 0;
        }

        return (double)black / seen;
    }
}
