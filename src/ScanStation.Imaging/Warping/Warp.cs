using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ScanStation.Imaging.Warping;

/// <summary>
/// Samples a quad of a scan into an upright image, bilinearly. Past the scan's edge, the edge repeats.
/// </summary>
internal static class Warp
{
    private const int Lanes = 8;

    /// <summary>At 300 DPI a patch is 16 by 8 mm, over which even curled paper is flat.</summary>
    private const int PatchWidth = 192;

    private const int PatchHeight = 96;

    /// <summary>
    /// A scan is larger than the cache, so what a later row will need is asked for early. That saves `ingest` 5% of its
    /// processor time.
    /// </summary>
    private const int RowsAhead = 6;

    /// <summary>The largest coordinate that a <see cref="ScanLine"/> holds.</summary>
    private const double Reach = short.MaxValue;

    public static ColourImage Sample(
        ColourImage scan, Quad quad, int width, int height, bool withVectors = true)
    {
        var image = new ColourImage(width, height);
        SampleBand(scan, [quad], new PixelBox(0, 0, width, height), width, image, withVectors);
        return image;
    }

    /// <summary>Samples bent paper, patch by patch.</summary>
    /// <param name="pointAt">Where in the scan the point lies at these shares of the width and the height.</param>
    public static ColourImage Sample(ColourImage scan, int width, int height, Func<double, double, PixelPoint> pointAt)
    {
        var image = new ColourImage(width, height);
        var columns = (width + PatchWidth - 1) / PatchWidth;
        PixelPoint[] NodesAt(int y) =>
        [
            .. Enumerable.Range(0, columns + 1)
                .Select(column => pointAt(Math.Min(1, (double)column * PatchWidth / width), (double)y / height)),
        ];

        var upper = NodesAt(0);
        for (var top = 0; top < height; top += PatchHeight)
        {
            var band = PixelBox.FromEdges(0, top, width, Math.Min(height, top + PatchHeight));
            var lower = NodesAt(band.Bottom);
            Quad[] quads =
                [.. Enumerable.Range(0, columns).Select(i => new Quad(upper[i], upper[i + 1], lower[i + 1], lower[i]))];
            SampleBand(scan, quads, band, PatchWidth, image, withVectors: true);
            upper = lower;
        }

        return image;
    }

    public static GreyImage SampleGrey(ColourImage scan, Quad quad, int width, int height)
    {
        using var colour = Sample(scan, quad, width, height);
        return colour.ToGrey();
    }

    /// <summary>Fills whole rows of an image from quads that lie side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SampleBand(
        ColourImage scan, Quad[] quads, PixelBox band, int patchWidth, ColourImage image, bool withVectors)
    {
        // A narrow strip would be over before that row came.
        var rowsAhead = band.Height > 2 * RowsAhead ? RowsAhead : 1;
        var soon = (quads[0].BottomLeft - quads[0].TopLeft) * ((double)rowsAhead / band.Height);
        var ahead = (int)soon.Y * scan.Stride + (int)soon.X * ColourImage.Channels;
        for (var y = band.Y; y < band.Bottom; y++)
        {
            var down = (y - band.Y + 0.5) / band.Height;
            for (var i = 0; i < quads.Length; i++)
            {
                var width = Math.Min(patchWidth, band.Width - i * patchWidth);
                var left = quads[i].At(0, down);
                var step = (quads[i].At(1, down) - left) * (1.0 / width);
                var first = left + step * 0.5 - new PixelPoint(0.5, 0.5);
                var line = new ScanLine(Fixed(first.X), Fixed(first.Y), Fixed(step.X), Fixed(step.Y));
                var row = image.Row(y).Slice(i * patchWidth * ColourImage.Channels, width * ColourImage.Channels);
                if (withVectors && SameSizeLine.Suits(scan, line, width))
                {
                    SameSizeLine.Sample(scan, line, row, ahead);
                }
                else if (withVectors && Avx2.IsSupported && scan.Height > 1)
                {
                    SampleRowWithVectors(scan, line, row);
                }
                else
                {
                    SampleRow(scan, line, row);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Fixed(double pixels) =>
        double.ConvertToIntegerNative<int>(Math.Round(double.ClampNative(pixels, -Reach, Reach) * ScanLine.Unit));

    // Just short of the last pixel's centre, so that there is always a next pixel to blend with.
    private static int Last(int size) => Math.Max(0, Fixed(size - 1) - 1);

    private static void SampleRow(ColourImage scan, ScanLine line, Span<byte> row)
    {
        var pixels = scan.Buffer;
        var below = scan.Height > 1 ? scan.Stride : 0;
        var (lastX, lastY) = (Last(scan.Width), Last(scan.Height));
        for (var i = 0; i < row.Length / 3; i++)
        {
            var x = Math.Clamp(line.X + i * line.StepX, 0, lastX);
            var y = Math.Clamp(line.Y + i * line.StepY, 0, lastY);
            var (right, down) = ((x >> 8) & 255, (y >> 8) & 255);
            for (var channel = 0; channel < 3; channel++)
            {
                var at = (y >> 16) * scan.Stride + (x >> 16) * 3 + channel;
                var upper = Blend(pixels[at], pixels[at + 3], right);
                var lower = Blend(pixels[at + below], pixels[at + below + 3], right);
                row[3 * i + channel] = (byte)Blend(upper, lower, down);
            }
        }
    }

    private static int Blend(int a, int b, int share) => (a * (256 - share) + b * share + 128) >> 8;

    // The last step writes past the row's end: into pixels that come later, or into the spare bytes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void SampleRowWithVectors(ColourImage scan, ScanLine line, Span<byte> row)
    {
        var x = Vector256.CreateSequence(line.X, line.StepX);
        var y = Vector256.CreateSequence(line.Y, line.StepY);
        var (lastX, lastY) = (Vector256.Create(Last(scan.Width)), Vector256.Create(Last(scan.Height)));
        var (stride, width) = (scan.Stride, row.Length / 3);
        var dropFourthBytes = Vector256.Create(
            Vector128.Create((byte)0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0));

        var at = stackalloc int[Lanes];
        fixed (byte* pixels = scan.Buffer, target = row)
        {
            for (var i = 0; i < width; i += Lanes)
            {
                var insideX = Vector256.Min(Vector256.Max(x, Vector256<int>.Zero), lastX);
                var insideY = Vector256.Min(Vector256.Max(y, Vector256<int>.Zero), lastY);
                ((insideY >> 16) * stride + (insideX >> 16) * 3).Store(at);

                var right = ShareOf(insideX);
                var upper = BlendWithNext(pixels, at, right);
                var lower = BlendWithNext(pixels + stride, at, right);
                var packed = Avx2.Shuffle(Blend(upper, lower, ShareOf(insideY)).AsByte(), dropFourthBytes);
                packed.GetLower().Store(target + 3 * i);
                packed.GetUpper().Store(target + 3 * i + 12);
                x += Vector256.Create(Lanes * line.StepX);
                y += Vector256.Create(Lanes * line.StepY);
            }
        }
    }

    /// <summary>Each pixel and the next are one eight-byte load. The gather instruction is slower than these.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector256<ushort> BlendWithNext(byte* pixels, int* at, Vector256<ushort> share)
    {
        const byte lowHalves = 0b10_00_10_00;

        // The shuffle takes two from each vector in turn, so the places are dealt out that way.
        var first = Vector256.Create(LoadTwo(pixels, at), LoadTwo(pixels, at + 4));
        var second = Vector256.Create(LoadTwo(pixels, at + 2), LoadTwo(pixels, at + 6));
        var these = Avx.Shuffle(first.AsSingle(), second.AsSingle(), lowHalves);
        var next = Avx.Shuffle((first >>> 24).AsSingle(), (second >>> 24).AsSingle(), lowHalves);
        return Blend(these.AsUInt16(), next.AsUInt16(), share);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector128<ulong> LoadTwo(byte* pixels, int* at) =>
        Sse2.LoadHigh(Sse2.LoadScalarVector128((double*)(pixels + at[0])), (double*)(pixels + at[1])).AsUInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> ShareOf(Vector256<int> place)
    {
        var share = (place >> 8) & Vector256.Create(255);
        return (share | (share << 16)).AsUInt16();
    }

    /// <summary>Blends the even and the odd bytes apart, which gives each the 16 bits that its product needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> Blend(Vector256<ushort> a, Vector256<ushort> b, Vector256<ushort> share)
    {
        var low = Vector256.Create((ushort)255);
        var half = Vector256.Create((ushort)128);
        var rest = Vector256.Create((ushort)256) - share;
        var even = ((a & low) * rest + (b & low) * share + half) >>> 8;
        var odd = (a >>> 8) * rest + (b >>> 8) * share + half;
        return even | (odd & ~low);
    }
}
