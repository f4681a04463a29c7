using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ScanStation.Imaging.Filters;

/// <summary>Scales each channel of an image by its own gain, and keeps the darkest of the three.</summary>
internal static class DarkestChannel
{
    /// <summary>The gain that changes nothing. Gains go up to four times this.</summary>
    public const int UnitGain = 1 << GainBits;

    private const int GainBits = 10;
    private const int Lanes = 16;

    public static void Of(ColourImage image, ushort[] gains, GreyImage result, bool useVectors = true)
    {
        var levels = result.Pixels.AsSpan(0, image.Width * image.Height);
        var pixels = image.Pixels;
        var done = useVectors && Avx2.IsSupported ? WithVectors(pixels, gains, levels) : 0;
        for (var i = done; i < levels.Length; i++)
        {
            var darkest = Math.Min(pixels[3 * i] * gains[0], pixels[3 * i + 1] * gains[1]);
            darkest = Math.Min(darkest, pixels[3 * i + 2] * gains[2]);
            levels[i] = (byte)Math.Min(darkest >> GainBits, byte.MaxValue);
        }
    }

    /// <summary>Each half of a vector takes eight pixels, whose 24 bytes lie in two loads that overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int WithVectors(ReadOnlySpan<byte> pixels, ushort[] gains, Span<byte> result)
    {
        // Each level lands in the high byte of its lane, so the high half of a product is level * gain / 256.
        var red = Vector256.Create(Vector128.Create(0, 3, 6, 9, 4, 7, 10, (ushort)13)) << 8;
        var (green, blue) = (red + Vector256.Create((ushort)0x100), red + Vector256.Create((ushort)0x200));
        var (redGain, greenGain) = (Vector256.Create(gains[0]), Vector256.Create(gains[1]));
        var blueGain = Vector256.Create(gains[2]);
        var vectors = MemoryMarshal.Cast<byte, Vector128<byte>>(result);
        ref var next = ref MemoryMarshal.GetReference(pixels[..(3 * result.Length)]);
        foreach (ref var levels in vectors)
        {
            var early = Vector256.Create(Vector128.LoadUnsafe(ref next), Vector128.LoadUnsafe(ref next, 24));
            var late = Vector256.Create(Vector128.LoadUnsafe(ref next, 8), Vector128.LoadUnsafe(ref next, 32));
            var darkest = Vector256.Min(Scaled(early, late, red, redGain), Scaled(early, late, green, greenGain));
            var wide = (Vector256.Min(darkest, Scaled(early, late, blue, blueGain)) >>> (GainBits - 8)).AsInt16();
            levels = Sse2.PackUnsignedSaturate(wide.GetLower(), wide.GetUpper());
            next = ref Unsafe.Add(ref next, 3 * Lanes);
        }

        return vectors.Length * Lanes;
    }

    /// <summary>One channel, of four pixels from the early load and four from the late.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> Scaled(
        Vector256<byte> early, Vector256<byte> late, Vector256<ushort> channel, Vector256<ushort> gain)
    {
        // The shuffle gives zero wherever a place has its top bit set.
        var places = (channel | Vector256.Create((ushort)0x80)).AsByte();
        var levels = Avx2.Blend(
            Avx2.Shuffle(early, places).AsUInt32(), Avx2.Shuffle(late, places).AsUInt32(), 0b1100_1100);
        return Avx2.MultiplyHigh(levels.AsUInt16(), gain);
    }
}
