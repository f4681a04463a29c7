using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;

namespace ScanStation.Imaging.Filters;

/// <summary>Scales pictures to a height, keeping their proportions.</summary>
internal static class Scaling
{
    public static GreyImage ToHeight(GreyImage image, int height)
    {
        var scaled = new GreyImage(WidthAt(height, image.Width, image.Height), height);
        Scale<L8>(image.Pixels, new Size(image.Width, image.Height), scaled.Pixels, new Size(scaled.Width, height));
        return scaled;
    }

    public static ColourImage ToHeight(ColourImage image, int height)
    {
        var scaled = new ColourImage(WidthAt(height, image.Width, image.Height), height);
        Scale<Rgb24>(image.Pixels, new Size(image.Width, image.Height), scaled.Pixels, new Size(scaled.Width, height));
        return scaled;
    }

    private static int WidthAt(int newHeight, int width, int height) =>
        Math.Max(1, (int)Math.Round((double)width * newHeight / height));

    private static void Scale<TPixel>(ReadOnlySpan<byte> pixels, Size size, Span<byte> scaled, Size newSize)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        using var image = Image.LoadPixelData<TPixel>(pixels, size.Width, size.Height);

        // Sharper filters leave a halo around strokes.
        image.Mutate(canvas => canvas.Resize(newSize.Width, newSize.Height, KnownResamplers.Triangle));
        image.CopyPixelDataTo(scaled);
    }
}
