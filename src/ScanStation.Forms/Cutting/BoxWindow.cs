using ScanStation.Forms.Designs;
using ScanStation.Imaging;

namespace ScanStation.Forms.Cutting;

/// <summary>
/// The frame in which a box is cut: the box at 300 DPI, and a margin for strokes that cross its rules.
/// </summary>
internal sealed class BoxWindow
{
    public const double PixelsPerMm = 300 / Resolution.MmPerInch;

    private readonly MmBox printed;
    private readonly int margin;

    public BoxWindow(MmBox printed, double marginMm)
    {
        (this.printed, margin) = (printed, Pixels(marginMm));
        Box = new PixelBox(margin, margin, Pixels(printed.Width), Pixels(printed.Height));
    }

    public PixelBox Box { get; }

    public PixelBox Bounds => Box.Inflate(margin);

    /// <summary>The part of the page that it shows.</summary>
    public MmBox OnPaper => printed.Inflate(margin / PixelsPerMm);

    public static int Pixels(double mm) => (int)Math.Round(mm * PixelsPerMm);

    /// <summary>A box's pixels in a picture of the whole page at this resolution.</summary>
    public static PixelBox OnPage(MmBox box) =>
        PixelBox.FromEdges(Pixels(box.X), Pixels(box.Y), Pixels(box.Right), Pixels(box.Bottom));

    public ColourImage Sample(ColourImage scan, Quad box) => Warp.Sample(
        scan, box.Inflate((double)margin / Box.Width, (double)margin / Box.Height), Bounds.Width, Bounds.Height);

    public PixelBox ToPixels(MmBox box) =>
        new(Pixels(box.X - OnPaper.X), Pixels(box.Y - OnPaper.Y), Pixels(box.Width), Pixels(box.Height));

    public MmPoint ToPaper(double x, double y) => new(OnPaper.X + x / PixelsPerMm, OnPaper.Y + y / PixelsPerMm);
}
