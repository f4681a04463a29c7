using ScanStation.Imaging;

namespace ScanStation.Forms.Designs;

/// <summary>The picture of a page with nothing written on it, which scans are compared with.</summary>
/// <param name="pool">Shared by the pages of a design.</param>
internal sealed class Blank(GreyImage picture, PackedImage.Pool? pool = null)
{
    /// <summary>Enough to tell one printed dot from two, at a quarter of a scan's pixels.</summary>
    public const double Dpi = 150;

    public const double PixelsPerMm = Dpi / Resolution.MmPerInch;

    public PackedImage Image { get; } = new(picture, pool);

    /// <summary>Of its pixels, which stay the same however its file was encoded.</summary>
    public string Digest => field ??= Serial.Of(Image.Unpack().Pixels, length: 20);

    public static int Pixels(double mm) => (int)Math.Round(mm * PixelsPerMm);

    public static PixelBox Pixels(MmBox box) =>
        PixelBox.FromEdges(Pixels(box.X), Pixels(box.Y), Pixels(box.Right), Pixels(box.Bottom));

    public static MmBox Millimetres(PixelBox box) =>
        new(box.X / PixelsPerMm, box.Y / PixelsPerMm, box.Width / PixelsPerMm, box.Height / PixelsPerMm);

    public static MmPoint Millimetres(PixelPoint point) => new(point.X / PixelsPerMm, point.Y / PixelsPerMm);

    public byte[] ToPng() => Png.Encode(Image.Unpack());

    /// <summary>Whether anything is printed within half a millimetre of a place.</summary>
    public bool HasPrintNear(MmPoint place) =>
        Image.Crop(Pixels(MmBox.Around(place, 1, 1))).Pixels.AsSpan().ContainsAnyInRange((byte)0, (byte)230);

    /// <summary>The grey level at a place, blended from the four pixels around it. Off the page it is white.</summary>
    public byte At(MmPoint place) =>
        Image.LevelAt(new PixelPoint(place.X * PixelsPerMm, place.Y * PixelsPerMm), outside: GreyImage.White);
}
