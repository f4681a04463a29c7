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

    public static bool Suits(ColourImage scan, ScanLine line, int width)
    {
        bool IsInside(long start, long step, int last) =>
            Math.Min(start, start + step * (width + Samples)) >= 0
            && Math.Max(start, start + step * (width + Samples)) < (long)last * ScanLine.Unit;

        return Avx512Vbmi.IsSupported
            && Math.Abs((long)line.StepX) * Samples < WidestSpan * ScanLine.Unit
            && Math.Abs((long)line.StepY) * Samples < ScanLine.Unit
            && IsInside(line.X, line.StepX, scan.Width - 1) && IsInside(line.Y, line.StepY, scan.Height - 2);
    }

    // The last step writes past the row's end: into pixels that come later, or into the spare bytes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void Sample(ColourImage scan, ScanLine line, Span<byte> row, int ahead)
    {
        // Each colour of each sample has a lane of 16 bits. These say which sample, and which two bytes it blends.
        var sampleOfLane = Vector512<ushort>.Indices * 43 >>> 7;
        var bytesOfLane = (Vector512<ushort>.Indices - sampleOfLane * 3) * 0x0101 + Vector512.Create((ushort)0x0300);
        var (across, down) = (Vector512.CreateSequence(0, line.StepX), Vector512.CreateSequence(0, line.StepY));
        var (leftmost, highest) = (Math.Min(0, (Samples - 1) * line.StepX), Math.Min(0, (Samples - 1) * line.StepY));
        var (x, y, stride) = (line.X, line.Y, (nint)scan.Stride);
        var lowHalves = sampleOfLane * 2;
        fixed (byte* pixels = scan.Buffer, target = row)
        {
            for (var i = 0; i < row.Length; i += Samples * ColourImage.Channels)
            {
                var (left, top) = ((x + leftmost) >> 16, (y + highest) >> 16);
                var corner = pixels + top * stride + left * ColourImage.Channels;
                Sse.Prefetch0(corner + ahead);
                Sse.Prefetch0(target + i + TargetAhead);

                // From the corner, in 1/256 pixel.
                var right = Spread(across + Vector512.Create(x - (left << 16)), lowHalves);
                var below = Spread(down + Vector512.Create(y - (top << 16)), lowHalves);
                var places = ((right >>> 8) * 0x0303 + (below >>> 8) * 0x4040 + bytesOfLane).AsByte();

                var middle = Vector512.Load(corner + stride);
                var upper = Avx512Vbmi.PermuteVar64x8x2(Vector512.Load(corner), places, middle).AsUInt16();
                var lower = Avx512Vbmi.PermuteVar64x8x2(middle, places, Vector512.Load(corner + 2 * stride)).AsUInt16();
                var blended = Blend(BlendPair(upper, right), BlendPair(lower, right), below);
                Avx512BW.ConvertToVector256Byte(blended).Store(target + i);

                (x, y) = (x + Samples * line.StepX, y + Samples * line.StepY);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ushort> Spread(Vector512<int> ofSamples, Vector512<ushort> lowHalves) =>
        Avx512BW.PermuteVar32x16((ofSamples >> 8).AsUInt16(), lowHalves);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ushort> BlendPair(Vector512<ushort> pair, Vector512<ushort> place) =>
        Blend(pair & Vector512.Create((ushort)255), pair >>> 8, place);

    /// <summary>A negative difference wraps round, and back again in the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ushort> Blend(Vector512<ushort> a, Vector512<ushort> b, Vector512<ushort> place) =>
        ((a << 8) + (b - a) * (place & Vector512.Create((ushort)255)) + Vector512.Create((ushort)128)) >>> 8;
}
