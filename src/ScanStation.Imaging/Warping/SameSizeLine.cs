using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ScanStation.Imaging.Warping;

/// <summary>
/// The quick way for <see cref="Warp"/> on a processor with AVX2. On a page that lies nearly level and keeps its size,
/// ten samples in a row come from ten pixels in a row, so their bytes are blended where they lie.
/// </summary>
internal static class SameSizeLine
{
    private const int Samples = 10;
    private const int Channels = ColourImage.Channels;
    private const int TargetAhead = 2048;

    private static readonly Order Forwards = Order.Of(pixel => pixel);
    private static readonly Order Backwards = Order.Of(pixel => Samples - 1 - pixel);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Suits(ColourImage scan, ScanLine line, int width) => Avx2.IsSupported
        && Math.Abs(Math.Abs((long)line.StepX) - ScanLine.Unit) * Samples < ScanLine.Unit
        && Math.Abs((long)line.StepY) * Samples < ScanLine.Unit
        && line.StaysWithin(scan.Width - 1, scan.Height - 2, width + Samples);

    // The last step writes past the row's end: into pixels that come later, or into the spare bytes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe void Sample(ColourImage scan, ScanLine line, Span<byte> row, int ahead)
    {
        var buffer = scan.Buffer;
        ref readonly var order = ref line.StepX > 0 ? ref Forwards : ref Backwards;
        var (drift, toLeftmost) = line.StepX > 0
            ? (line.StepX - ScanLine.Unit, 0)
            : (line.StepX + ScanLine.Unit, (1 - Samples) * Channels);

        // A vector's even and odd bytes are blended apart. Their lanes hold only the fractions of their places.
        var highest = Math.Min(0, (Samples - 1) * line.StepY);
        var (evenAcross, oddAcross) = (order.EvenSamples * (ushort)drift, order.OddSamples * (ushort)drift);
        var evenBelow = order.EvenSamples * (ushort)line.StepY - Vector256.Create((ushort)highest);
        var oddBelow = order.OddSamples * (ushort)line.StepY - Vector256.Create((ushort)highest);
        var (x, y, stride) = (line.X, line.Y + highest, (nint)scan.Stride);
        fixed (byte* pixels = buffer, target = row)
        {
            for (nint i = 0; i < row.Length;)
            {
                var top = pixels + (y >> 16) * stride + (x >> 16) * Channels + toLeftmost;
                Sse.Prefetch0(top + ahead);
                Sse.Prefetch0(target + i + TargetAhead);

                // A fraction that has wrapped round lies in the next row.
                var (right, down) = (Vector256.Create((ushort)x), Vector256.Create((ushort)y));
                var (evenDown, oddDown) = (down + evenBelow, down + oddBelow);
                var isHigher = Weave(
                    Vector256.Equals(Avx2.Min(evenDown, down), down), Vector256.Equals(Avx2.Min(oddDown, down), down));
                var (evenShare, oddShare) = (ShareOf(right + evenAcross), ShareOf(right + oddAcross));
                var above = BlendWithNext(top, top + stride, isHigher, evenShare, oddShare);
                var below = BlendWithNext(top + stride, top + 2 * stride, isHigher, evenShare, oddShare);
                var even = Blend(above.Even, below.Even, ShareOf(evenDown));
                var odd = Blend(above.Odd, below.Odd, ShareOf(oddDown));
                order.Arrange((even | odd << 8).AsByte()).Store(target + i);

                var count = CountInStep(x & (ScanLine.Unit - 1), drift);
                (x, y, i) = (x + count * line.StepX, y + count * line.StepY, i + count * Channels);
            }
        }
    }

    /// <summary>How many samples come before the drift skips a pixel, or takes one twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountInStep(int fraction, int drift)
    {
        if ((uint)(fraction + (Samples - 1) * drift) < ScanLine.Unit)
        {
            return Samples;
        }

        return 1 + (drift > 0 ? ScanLine.Unit - 1 - fraction : -fraction) / drift;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Weave(Vector256<ushort> even, Vector256<ushort> odd) =>
        Avx2.BlendVariable(odd.AsByte(), even.AsByte(), Vector256.Create((ushort)255).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe (Vector256<short> Even, Vector256<short> Odd) BlendWithNext(
        byte* higher, byte* lower, Vector256<byte> isHigher, Vector256<short> evenShare, Vector256<short> oddShare)
    {
        var these = Avx2.BlendVariable(Vector256.Load(lower), Vector256.Load(higher), isHigher).AsInt16();
        var next = Avx2.BlendVariable(Vector256.Load(lower + Channels), Vector256.Load(higher + Channels), isHigher)
            .AsInt16();
        var low = Vector256.Create((short)255);
        return (Blend(these & low, next & low, evenShare), Blend(these >>> 8, next >>> 8, oddShare));
    }

    /// <summary>The highest eight bits of a fraction, where the rounding multiplication wants them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<short> ShareOf(Vector256<ushort> fraction) =>
        (fraction >>> 1 & Vector256.Create((ushort)0x7F80)).AsInt16();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<short> Blend(Vector256<short> a, Vector256<short> b, Vector256<short> share) =>
        a + Avx2.MultiplyHighRoundScale(b - a, share);

    /// <summary>Which sample each byte of ten pixels is for, and where each byte of the samples comes from.</summary>
    private readonly record struct Order(
        Vector256<ushort> EvenSamples, Vector256<ushort> OddSamples, Vector256<byte> Sources)
    {
        public static Order Of(Func<int, int> sampleOfPixel)
        {
            var (samples, sources) = (new byte[Vector256<byte>.Count], new byte[Vector256<byte>.Count]);
            for (var i = 0; i < Samples * Channels; i++)
            {
                samples[i] = (byte)sampleOfPixel(i / Channels);
                sources[samples[i] * Channels + i % Channels] = (byte)i;
            }

            var pairs = Vector256.Create(samples).AsUInt16();
            return new Order(pairs << 8 >>> 8, pairs >>> 8, Vector256.Create(sources));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<byte> Arrange(Vector256<byte> pixels) => Vector256.ShuffleNative(pixels, Sources);
    }
}
