using ScanStation.Forms.Fitting;
using ScanStation.Imaging.Filters;

namespace ScanStation.Forms.Tracing;

/// <summary>
/// The lines of a scan. They are traced on a level copy of about the size of A4 at 150 DPI, and all places here are in
/// that copy's pixels.
/// </summary>
internal sealed class Ruling
{
    /// <summary>How many pixels of the copy the scan fills.</summary>
    public const double Pixels = 1240 * 1754;

    /// <summary>Paper around the copy, so that a rule at the scan's very edge has some on both sides.</summary>
    private const int Margin = 12;

    private readonly PixelPoint origin;
    private readonly PixelPoint across;
    private readonly PixelPoint down;

    /// <param name="skew">In radians clockwise.</param>
    public Ruling(Scan scan, double skew)
    {
        var scanBounds = new PixelBox(0, 0, scan.Image.Width, scan.Image.Height);
        var tallness = InkMap.TallnessOf(scan);
        var step = Math.Sqrt((double)scanBounds.Width * scanBounds.Height / tallness / Pixels);
        var factor =
            Math.Clamp((int)(step * Math.Min(1, tallness) + 0.3), 1, Math.Min(scanBounds.Width, scanBounds.Height));
        var grey = Reduction.ToGrey(scan.Image, factor);

        var (sin, cos) = Math.SinCos(skew);
        across = new PixelPoint(cos, sin * tallness) * step;
        down = new PixelPoint(-sin, cos * tallness) * step;
        var corners = Array.ConvertAll(Quad.Of(scanBounds).Corners(), FromScan);
        var (left, top) = (corners.Min(corner => corner.X) - Margin, corners.Min(corner => corner.Y) - Margin);
        var width = (int)(corners.Max(corner => corner.X) + Margin - left);
        var height = (int)(corners.Max(corner => corner.Y) + Margin - top);
        origin = across * left + down * top;

        var copy = LevelCopy(grey, factor, width, height);
        Lines = RuleTracer.Trace(copy);
    }

    public IReadOnlyList<TracedRule> Lines { get; }

    public PixelPoint ToScan(PixelPoint point) => origin + across * point.X + down * point.Y;

    public PixelPoint FromScan(PixelPoint point)
    {
        var (step, area) = (point - origin, across.Cross(down));
        return new PixelPoint(step.Cross(down) / area, across.Cross(step) / area);
    }

    private GreyImage LevelCopy(GreyImage grey, int factor, int width, int height)
    {
        var paper = (byte)new Histogram(grey).Percentile(0.8);
        var copy = GreyImage.Undefined(width, height);
        var step = across * (1.0 / factor);
        for (var y = 0; y < height; y++)
        {
            var row = copy.Row(y);
            var first = ToScan(new PixelPoint(0.5, y + 0.5)) * (1.0 / factor);
            for (var x = 0; x < width; x++)
            {
                row[x] = grey.LevelAt(first + step * x, outside: paper);
            }
        }

        return copy;
    }
}
