using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ScanStation.Imaging;

/// <summary>Scales each channel of a row of pixels by its own gain, and keeps the darkest of the three.</summary>
internal static class DarkestChannel
{
    /// <summary>The gain that changes nothing. Gains go up to four times this.</summary>
    public const int UnitGain = 1 << GainBits;

    private const int GainBits = 10;
    private const int Lanes = 8;

    public static void Of(ColourImage image, int x, int y, ushort[] gains, Span<byte> result, bool useVectors = true)
    {
        var pixels = image.Buffer[(y * image.Stride + 3 * x)..];
        var done = useVectors && Ssse3.IsSupported ? WithVectors(pixels, gains, result) : 0;
        for (var i = done; i < result.Length; i++)
        {
            var darkest = Math.Min(pixels[3 * i] * gains[0], pixels[3 * i + 1] * gains[1]);
            darkest = Math.Min(darkest, pixels[3 * i + 2] * gains[2]);
            result[i] = (byte)Math.Min(darkest >> GainBits, byte.MaxValue);
        }
    }

    private static int WithVectors(ReadOnlySpan<byte> pixels, ushort[] gains, Span<byte> result)
    {
        // Each level lands in the high byte of its lane, so the high half of a product is level * gain / 256.
        var red = Vector128.Create(0, 3, 6, 9, 12, 15, 18, (ushort)21) << 8 | Vector128.Create((ushort)0xFF);
        var nextChannel = Vector128.Create((ushort)0x100);
        var (green, blue) = (red + nextChannel, red + nextChannel + nextChannel);
        var (redGain, greenGain) = (Vector128.Create(gains[0]), Vector128.Create(gains[1]));
        var blueGain = Vector128.Create(gains[2]);
        var i = 0;
        for (; i + Lanes <= result.Length; i += Lanes)
        {
            var (first, second) = (Vector128.Create(pixels[(3 * i)..]), Vector128.Create(pixels[(3 * i + 16)..]));
            var darkest = Vector128.Min(
                Sse2.MultiplyHigh(Pick(first, second, red), redGain),
                Sse2.MultiplyHigh(Pick(first, second, green), greenGain));
            darkest = Vector128.Min(darkest, Sse2.MultiplyHigh(Pick(first, second, blue), blueGain)) >>> (GainBits - 8);
            var packed = Sse2.PackUnsignedSaturate(darkest.AsInt16(), darkest.AsInt16());
            BitConverter.TryWriteBytes(result[i..], packed.AsUInt64().ToScalar());
        }

        return i;
    }

    /// <summary>Picks bytes from the 32 of two vectors. A place past them gives zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Pick(Vector128<byte> first, Vector128<byte> second, Vector128<ushort> places)
    {
        // The shuffle gives zero wherever a place has its top bit set.
        var toTopBit = Vector128.Create((byte)0x70);
        var fromFirst = Ssse3.Shuffle(first, Sse2.AddSaturate(places.AsByte(), toTopBit));
        var fromSecond = Ssse3.Shuffle(second, places.AsByte() - Vector128.Create((byte)16));
        return (fromFirst | fromSecond).AsUInt16();
    }
}
