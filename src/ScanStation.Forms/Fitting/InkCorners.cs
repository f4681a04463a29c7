using System.Numerics.Tensors;
using ScanStation.Imaging.Filters;

namespace ScanStation.Forms.Fitting;

/// <summary>
/// Finds the places of an ink map that are fixed both ways: the corners of boxes, the ends of lines, and letters. After
/// Shi and Tomasi, "Good features to track" (1994).
/// </summary>
internal static class InkCorners
{
    /// <summary>In grey levels over two pixels. The corner of a pale rule has more, and dust has less.</summary>
    private const int FaintestSlope = 18;

    /// <summary>Along a ragged line, the weaker slope stays under this share of the stronger.</summary>
    private const float LeastSlopeShare = 0.25f;

    private const int Apart = 3;

    /// <summary>The plainest first.</summary>
    public static List<PixelPoint> In(GreyImage ink)
    {
        var slopes = WeakerSlopes(ink);
        var peaks = GreyMorphology.Lightest(slopes, Apart).Pixels;
        var corners = new List<int>();
        for (var i = 0; i < peaks.Length; i++)
        {
            if (slopes.Pixels[i] >= FaintestSlope && slopes.Pixels[i] == peaks[i])
            {
                corners.Add(i);
            }
        }

        var plainest = corners.OrderByDescending(i => slopes.Pixels[i]);
        return Spread(plainest.Select(i => new PixelPoint(i % ink.Width, i / ink.Width)), ink.Bounds, Apart);
    }

    /// <summary>Leaves out each point that lies within so many pixels of an earlier one.</summary>
    public static List<PixelPoint> Spread(IEnumerable<PixelPoint> points, PixelBox bounds, int apart)
    {
        var (taken, kept) = (new GreyImage(bounds.Width, bounds.Height), new List<PixelPoint>());
        foreach (var point in points.Where(point => taken[(int)point.X, (int)point.Y] == 0))
        {
            taken.Fill(new PixelBox((int)point.X, (int)point.Y, 1, 1).Inflate(apart), 1);
            kept.Add(point);
        }

        return kept;
    }

    /// <summary>Around each pixel, how steep the ink is in the direction in which it is least so.</summary>
    private static GreyImage WeakerSlopes(GreyImage ink)
    {
        var (count, width) = (ink.Pixels.Length, ink.Width);
        var slopes = new GreyImage(width, ink.Height);
        if (Math.Min(width, ink.Height) < 3)
        {
            return slopes;
        }

        using var room = Scratch.Of(3 * count, out Span<float> planes);
        var xx = planes[..count];
        var yy = planes[count..(2 * count)];
        var xy = planes[(2 * count)..];
        planes.Clear();
        TensorPrimitives.ConvertTruncating<byte, float>(ink.Pixels, xy);
        TensorPrimitives.Subtract(xy[2..], xy[..^2], xx[1..^1]);
        TensorPrimitives.Subtract(xy[(2 * width)..], xy[..^(2 * width)], yy[width..^width]);
        TensorPrimitives.Multiply(xx, yy, xy);
        TensorPrimitives.Multiply(planes[..(2 * count)], planes[..(2 * count)], planes[..(2 * count)]);
        Smoothing.Blur(planes, width);
        Smoothing.Blur(planes, width, step: 2);
        for (var i = 0; i < count; i++)
        {
            var (mean, half) = ((xx[i] + yy[i]) / 2, (xx[i] - yy[i]) / 2);
            var spread = MathF.Sqrt(half * half + xy[i] * xy[i]);
            if (mean - spread > LeastSlopeShare * LeastSlopeShare * (mean + spread))
            {
                slopes.Pixels[i] = (byte)MathF.Sqrt(mean - spread);
            }
        }

        return slopes;
    }
}
