using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ScanStation.Imaging;

/// <summary>
/// The quick way for <see cref="Warp"/> on a processor with AVX-512. On a page that lies nearly level, either way up,
/// all that ten samples need is in one vector from each of three rows.
/// </summary>
internal static class LevelLine
{
    private const int Samples = 10;

    /// <summary>A vector holds 21 pixels, and each sample needs the one after its own.</summary>
    private const int WidestSpan = 19;

    private const int TargetAhead = 2048;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Suits(ColourImage scan, ScanLine line, int width) => Avx512Vbmi.IsSupported
        && Math.Abs((long)line.StepX) * Samples < WidestSpan * ScanLine.Unit
        && Math.Abs((long)line.StepY) * Samples < ScanLine.Unit
        && line.StaysWithin(scan.Width - 1, scan.Height - 2, width + Samples);

    // The last step writes past the row's end: into pixels that come later, or into the spare bytes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void Sample(ColourImage scan, ScanLine line, Span<byte> row, int ahead)
    {
        // It comes first because it is a call, round which no vector stays in its register.
        var buffer = scan.Buffer;

        // Each colour of each sample has a lane of 16 bits. Places count from the corner of the box round the samples.
        var sampleOfLane = Vector512<ushort>.Indices * 43 >>> 7;
        var (leftmost, highest) = (Math.Min(0, (Samples - 1) * line.StepX), Math.Min(0, (Samples - 1) * line.StepY));
        var across = Vector512.CreateSequence(-leftmost, line.StepX).AsUInt16();
        var pixelOfLane = Avx512BW.PermuteVar32x16(across, sampleOfLane * 2 + Vector512<ushort>.One);
        var firstRight = Avx512BW.PermuteVar32x16(across, sampleOfLane * 2);
        var firstDown = sampleOfLane * (ushort)line.StepY - Vector512.Create((ushort)highest);
        var byteOfLane = Vector512<ushort>.Indices + (pixelOfLane - sampleOfLane) * ColourImage.Channels;
        var near = byteOfLane * 0x0101 + Vector512.Create((ushort)0x0300);
        var further = near + Vector512.Create((ushort)0x0303);
        var lowBytes = (Vector512<ushort>.Indices * 0x0404 + Vector512.Create((ushort)0x0200)).AsByte();

        // Lanes hold only the fractions of their places. One that has wrapped round lies in the next pixel.
        var (x, y, stride) = (line.X + leftmost, line.Y + highest, (nint)scan.Stride);
        var (right, down) = (firstRight + Vector512.Create((ushort)x), firstDown + Vector512.Create((ushort)y));
        var (stepX, stepY) = (Samples * line.StepX, Samples * line.StepY);
        var (toRight, toDown) = (Vector512.Create((ushort)stepX), Vector512.Create((ushort)stepY));
        fixed (byte* pixels = buffer, target = row)
        {
            for (nint i = 0; i < row.Length; i += Samples * ColourImage.Channels)
            {
                var corner = pixels + (y >> 16) * stride + (x >> 16) * ColourImage.Channels;
                Sse.Prefetch0(corner + ahead);
                Sse.Prefetch0(target + i + TargetAhead);

                var pairs = Avx512BW.BlendVariable(near, further, Avx512BW.CompareLessThan(right, firstRight));
                var (isLower, middle) = (Avx512BW.CompareLessThan(down, firstDown), Pick(corner + stride, pairs));
                var upper = Avx512BW.BlendVariable(Pick(corner, pairs), middle, isLower);
                var lower = Avx512BW.BlendVariable(middle, Pick(corner + 2 * stride, pairs), isLower);
                var share = ShareOf(right);
                var (above, below) = (BlendPair(upper, share), BlendPair(lower, share));
                var blended = above + Avx512BW.MultiplyHighRoundScale(below - above, ShareOf(down));
                Avx512Vbmi.PermuteVar64x8(blended.AsByte(), lowBytes).GetLower().Store(target + i);

                (x, y, right, down) = (x + stepX, y + stepY, right + toRight, down + toDown);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector512<ushort> Pick(byte* row, Vector512<ushort> pairs) =>
        Avx512Vbmi.PermuteVar64x8(Vector512.Load(row), pairs.AsByte()).AsUInt16();

    /// <summary>The highest eight bits of a fraction, where the rounding multiplication wants them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<short> ShareOf(Vector512<ushort> fraction) =>
        (fraction >>> 1 & Vector512.Create((ushort)0x7F80)).AsInt16();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<short> BlendPair(Vector512<ushort> pair, Vector512<short> share)
    {
        var minusAndPlus = Vector512.Create((short)0x01FF).AsSByte();
        var rise = Avx512BW.MultiplyAddAdjacent(pair.AsByte(), minusAndPlus);
        return (pair.AsInt16() & Vector512.Create((short)255)) + Avx512BW.MultiplyHighRoundScale(rise, share);
    }
}
