using ScanStation.Forms.Designs;
using ScanStation.Imaging.Codecs;
using SkiaSharp;

namespace ScanStation.Forms.Printing;

/// <summary>Draws pictures of pages.</summary>
internal static class PageCanvas
{
    public static SKRect ToRect(this MmBox box) => new((float)box.X, (float)box.Y, (float)box.Right, (float)box.Bottom);

    /// <summary>Returns white paper with what is drawn on it, in millimetres.</summary>
    public static ColourImage Render(DesignPage page, double dpi, Action<SKCanvas> draw)
    {
        var pixelsPerMm = dpi / Resolution.MmPerInch;
        var (width, height) = (Math.Round(page.WidthMm * pixelsPerMm), Math.Round(page.HeightMm * pixelsPerMm));
        return Render((int)width, (int)height, canvas =>
        {
            canvas.Scale((float)pixelsPerMm);
            draw(canvas);
        });
    }

    /// <summary>Returns white paper with what is drawn on it, in pixels.</summary>
    public static ColourImage Render(int width, int height, Action<SKCanvas> draw)
    {
        using var bitmap = new SKBitmap(width, height, SKColorType.Rgba8888, SKAlphaType.Premul);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        draw(canvas);
        return Rgba.OnWhite(bitmap);
    }
}
