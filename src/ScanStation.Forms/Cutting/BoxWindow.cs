using ScanStation.Forms.Designs;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Cutting;

/// <summary>
/// The frame in which boxes are cut: their part of the page at 300 DPI, and a margin for strokes that cross the rules.
/// </summary>
internal sealed class BoxWindow
{
    public const double PixelsPerMm = 300 / Resolution.MmPerInch;

    /// <summary>Its place in a picture of the whole page. It lies on whole pixels of the blank.</summary>
    private readonly PixelBox onPage;

    public BoxWindow(MmBox printed, double marginMm)
    {
        var (x, y, width, height) = OnBlank = Blank.Pixels(printed.Inflate(marginMm));
        onPage = new PixelBox(BlankScale * x, BlankScale * y, BlankScale * width, BlankScale * height);
    }

    /// <summary>How many of its pixels one of the blank's is wide.</summary>
    public static int BlankScale => 2;

    public PixelBox OnBlank { get; }

    public PixelBox Bounds => onPage with { X = 0, Y = 0 };

    /// <summary>The part of the page that it shows.</summary>
    public MmBox OnPaper => Blank.Millimetres(OnBlank);

    public static int Pixels(double mm) => (int)Math.Round(mm * PixelsPerMm);

    public ColourImage Sample(ColourImage scan, Placement placement) =>
        placement.Sample(scan, OnPaper, onPage.Width, onPage.Height);

    public PixelBox ToPixels(MmBox box) =>
        new(Pixels(box.X) - onPage.X, Pixels(box.Y) - onPage.Y, Pixels(box.Width), Pixels(box.Height));

    public MmPoint ToPaper(double x, double y) => new((onPage.X + x) / PixelsPerMm, (onPage.Y + y) / PixelsPerMm);

    /// <summary>Whitens what lies past the scan's edge, where sampling has only repeated that edge.</summary>
    public void ClearOutside(ColourImage scan, Placement placement, GreyImage lightness)
    {
        const int side = 4;
        if (placement.Of(OnPaper).Corners().All(scan.Contains))
        {
            return;
        }

        for (var y = 0; y < lightness.Height; y += side)
        {
            for (var x = 0; x < lightness.Width; x += side)
            {
                if (!scan.Contains(placement.Of(ToPaper(x + side / 2, y + side / 2))))
                {
                    lightness.Fill(new PixelBox(x, y, side, side), GreyImage.White);
                }
            }
        }
    }
}
