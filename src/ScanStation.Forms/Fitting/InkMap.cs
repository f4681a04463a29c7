using System.Numerics.Tensors;
using ScanStation.Forms.Placing;
using ScanStation.Imaging.Filters;

namespace ScanStation.Forms.Fitting;

/// <summary>
/// A small, level copy of a picture in which paper is 0 and all ink looks alike, be it pale or black. An A4 page that
/// fills the picture has two of its pixels to the millimetre.
/// </summary>
internal sealed class InkMap
{
    private const double Pixels = 420 * 594;

    /// <summary>Less darkness than this is noise, and more than that says no more.</summary>
    private const float FaintestInk = 0.035f;
    private const float FullInk = 0.35f;

    private readonly PixelPoint origin;
    private readonly PixelPoint across;
    private readonly PixelPoint down;
    private readonly PixelBox scanBounds;

    private InkMap(Overview overview, double tallness, bool isLevel)
    {
        var (small, factor) = (overview.Image, overview.Factor);
        var step = Math.Sqrt(small.Width * small.Height / tallness / Pixels);
        var ink = InkOf(overview, step);
        Skew = isLevel ? 0 : Fitting.Skew.Of(ink, tallness);
        var (sin, cos) = Math.SinCos(Skew);
        across = new PixelPoint(cos, sin * tallness) * (step * factor);
        down = new PixelPoint(-sin, cos * tallness) * (step * factor);
        scanBounds = new PixelBox(0, 0, small.Width * factor, small.Height * factor);

        var corners = Array.ConvertAll(Quad.Of(scanBounds).Corners(), FromScan);
        var (left, top) = (corners.Min(corner => corner.X), corners.Min(corner => corner.Y));
        origin = across * left + down * top;
        var (right, bottom) = (corners.Max(corner => corner.X), corners.Max(corner => corner.Y));
        Image = LevelCopy(ink, factor, (int)(right - left) + 1, (int)(bottom - top) + 1);
    }

    public GreyImage Image { get; }

    /// <summary>In radians clockwise, within an eighth of a turn.</summary>
    public double Skew { get; }

    /// <summary>Where its ink has a corner, the plainest first.</summary>
    public List<PixelPoint> Corners => field ??= InkCorners.In(Image);

    public static InkMap Of(Scan scan, Overview overview) => new(overview, TallnessOf(scan), isLevel: false);

    /// <summary>Of a page that is level already.</summary>
    public static InkMap Of(GreyImage page)
    {
        using var picture = ColourImage.From(page);
        return new InkMap(Overview.Of(picture), tallness: 1, isLevel: true);
    }

    /// <summary>How many pixels down are as long on the paper as one across.</summary>
    public static double TallnessOf(Scan scan) =>
        scan.Resolution is var (acrossDpi, downDpi) ? Math.Clamp(downDpi / acrossDpi, 0.25, 4) : 1;

    public PixelPoint ToScan(PixelPoint point) => origin + StepInScan(point);

    public PageTransform ToScan(PageTransform onMap) => new(
        ToScan(onMap.Origin),
        StepInScan(onMap.Across) + origin * onMap.Tilt.X,
        StepInScan(onMap.Down) + origin * onMap.Tilt.Y,
        onMap.Tilt);

    public bool Shows(PixelPoint point)
    {
        var (x, y) = ToScan(point);
        return x >= 0 && y >= 0 && x < scanBounds.Width && y < scanBounds.Height;
    }

    /// <summary>Each pixel is held against the lightest within a millimetre, so a solid shape keeps its rim.</summary>
    private static GreyImage InkOf(Overview overview, double step)
    {
        var ink = GreyMorphology.Lightest(overview.Image, radius: Math.Max(2, (int)Math.Round(2 * step)));
        using var room = Scratch.Of(2 * ink.Pixels.Length, out Span<float> both);
        var paper = both[..ink.Pixels.Length];
        var darkness = both[paper.Length..];
        TensorPrimitives.ConvertTruncating<byte, float>(ink.Pixels, paper);
        TensorPrimitives.ConvertTruncating<byte, float>(overview.Image.Pixels, darkness);
        TensorPrimitives.Subtract(paper, darkness, darkness);
        TensorPrimitives.Max(paper, 0.6f * overview.Paper, paper);
        TensorPrimitives.Divide(darkness, paper, darkness);
        TensorPrimitives.Clamp(darkness, FaintestInk, FullInk, darkness);
        TensorPrimitives.Subtract(darkness, FaintestInk, darkness);
        TensorPrimitives.Multiply(darkness, byte.MaxValue / (FullInk - FaintestInk), darkness);
        for (var blur = 0.4; blur < step * step / 2.5; blur++)
        {
            Smoothing.Blur(darkness, ink.Width);
        }

        TensorPrimitives.ConvertSaturating<float, byte>(darkness, ink.Pixels);
        return ink;
    }

    private PixelPoint StepInScan(PixelPoint step) => across * step.X + down * step.Y;

    private PixelPoint FromScan(PixelPoint point) =>
        new PixelPoint((point - origin).Cross(down), across.Cross(point - origin)) * (1 / across.Cross(down));

    private GreyImage LevelCopy(GreyImage ink, int factor, int width, int height)
    {
        var (copy, step) = (GreyImage.Undefined(width, height), across * (1.0 / factor));
        for (var y = 0; y < height; y++)
        {
            var row = copy.Row(y);
            var first = ToScan(new PixelPoint(0.5, y + 0.5)) * (1.0 / factor);
            for (var x = 0; x < width; x++)
            {
                row[x] = ink.LevelAt(first + step * x, outside: 0);
            }
        }

        return copy;
    }
}
