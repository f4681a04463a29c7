using System.Buffers.Binary;
using SkiaSharp;

namespace ScanStation.Imaging.Codecs;

internal sealed class PngOrJpegFile(Func<Stream> open) : ImageFile
{
    /// <summary>Both formats state their resolution near the start, though a colour profile may come first.</summary>
    private const int HeaderBytes = 16_384;

    public override int FrameCount => 1;

    public override Scan ReadFrame(int index)
    {
        using var stream = open();
        var header = new byte[Math.Min(HeaderBytes, stream.Length)];
        stream.ReadExactly(header);
        stream.Position = 0;
        using var managed = new SKManagedStream(stream);
        using var codec = SKCodec.Create(managed) ?? throw new UnreadableImageException(ImageFault.HeaderDamaged);
        CheckSize(codec.Info.Width, codec.Info.Height);

        // With no colour space asked for, the stored values come through unchanged.
        var format = new SKImageInfo(codec.Info.Width, codec.Info.Height, SKColorType.Rgba8888, SKAlphaType.Premul);
        using var bitmap = new SKBitmap(format);
        var result = codec.GetPixels(format, bitmap.GetPixels());
        if (result != SKCodecResult.Success)
        {
            throw new UnreadableImageException(
                result == SKCodecResult.IncompleteInput ? ImageFault.CutShort : ImageFault.PixelsDamaged);
        }

        stream.Position = 0;
        if (codec.EncodedFormat == SKEncodedImageFormat.Jpeg && JpegDamage.IsIn(stream))
        {
            throw new UnreadableImageException(ImageFault.PixelsDamaged);
        }

        var resolution = codec.EncodedFormat == SKEncodedImageFormat.Png ? OfPng(header) : OfJpeg(header);
        return Orientation.Apply(new Scan(Rgba.OnWhite(bitmap), resolution), (int)codec.EncodedOrigin);
    }

    /// <summary>Inks and blanks are grey files, which are read several times as fast as they are.</summary>
    protected override GreyImage ReadFirstGrey()
    {
        using var stream = open();
        using var managed = new SKManagedStream(stream);
        using var codec = SKCodec.Create(managed);
        if (codec is { Info: { ColorType: SKColorType.Gray8, IsOpaque: true }, EncodedOrigin: SKEncodedOrigin.TopLeft })
        {
            var format = new SKImageInfo(codec.Info.Width, codec.Info.Height, SKColorType.Gray8, SKAlphaType.Opaque);
            CheckSize(format.Width, format.Height);
            var image = GreyImage.Undefined(format.Width, format.Height);
            if (codec.GetPixels(format, image.Pixels) == SKCodecResult.Success)
            {
                return image;
            }
        }

        return base.ReadFirstGrey();
    }

    private static Resolution? OfPng(ReadOnlySpan<byte> header)
    {
        const byte perMetre = 1;
        var at = header.IndexOf("pHYs"u8);
        if (at < 0 || at + 13 > header.Length || header[at + 12] != perMetre)
        {
            return null;
        }

        const double metresPerInch = Resolution.MmPerInch / 1000;
        return Resolution.IfStated(
            BinaryPrimitives.ReadUInt32BigEndian(header[(at + 4)..]) * metresPerInch,
            BinaryPrimitives.ReadUInt32BigEndian(header[(at + 8)..]) * metresPerInch);
    }

    private static Resolution? OfJpeg(ReadOnlySpan<byte> header)
    {
        if (header.Length < 18 || !header[6..].StartsWith("JFIF\0"u8))
        {
            return null;
        }

        var unitsPerInch = header[13] switch { 1 => 1, 2 => 2.54, _ => 0 };
        return Resolution.IfStated(
            BinaryPrimitives.ReadUInt16BigEndian(header[14..]) * unitsPerInch,
            BinaryPrimitives.ReadUInt16BigEndian(header[16..]) * unitsPerInch);
    }
}
