using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Tiff;
using SixLabors.ImageSharp.Formats.Tiff.Constants;
using SixLabors.ImageSharp.Metadata;
using SixLabors.ImageSharp.PixelFormats;

namespace ScanStation.Imaging;

internal static class TiffWriter
{
    /// <summary>Writes 24-bit colour, uncompressed: compressing a page takes longer than scanning it.</summary>
    public static void Write(ColourImage page, Resolution resolution, Stream file)
    {
        var pixels = page.Segment.AsMemory(0, page.Pixels.Length);
        using var image = Image.WrapMemory<Rgb24>(pixels, page.Width, page.Height);
        image.Metadata.ResolutionUnits = PixelResolutionUnit.PixelsPerInch;
        image.Metadata.HorizontalResolution = resolution.AcrossDpi;
        image.Metadata.VerticalResolution = resolution.DownDpi;
        var encoder = new TiffEncoder
        {
            BitsPerPixel = TiffBitsPerPixel.Bit24,
            PhotometricInterpretation = TiffPhotometricInterpretation.Rgb,
            Compression = TiffCompression.None,
        };
        image.Save(file, encoder);
    }
}
