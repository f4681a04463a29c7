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

        var image = Decode(codec);
        stream.Position = 0;
        if (codec.EncodedFormat == SKEncodedImageFormat.Jpeg && JpegDamage.IsIn(stream))
        {
            throw new UnreadableImageException(ImageFault.PixelsDamaged);
        }

        var resolution = codec.EncodedFormat == SKEncodedImageFormat.Png ? OfPng(header) : OfJpeg(header);
        return Orientation.Apply(new Scan(image, resolution), (int)codec.EncodedOrigin);
    }

    /// <summary>Inks and blanks are grey files, which are read several times as fast as they are.</summary>
    protected override GreyImage ReadFirstGrey()
    {
        using var stream = open();
        using var managed = new SKManagedStream(stream);
        using var codec = SKCodec.Create(managed);
        if (codec is not { EncodedOrigin: SKEncodedOrigin.TopLeft } || !IsGrey(codec))
        {
            return base.ReadFirstGrey();
        }

        CheckSize(codec.Info.Width, codec.Info.Height);
        var image = GreyImage.Undefined(codec.Info.Width, codec.Info.Height);
        DecodeInto(image.Pixels, codec);
        return image;
    }

    private static bool IsGrey(SKCodec codec) => codec.Info is { ColorType: SKColorType.Gray8, IsOpaque: true };

    /// <summary>With no colour space asked for, the stored values come through unchanged.</summary>
    private static SKImageInfo FormatOf(SKCodec codec) => IsGrey(codec)
        ? new SKImageInfo(codec.Info.Width, codec.Info.Height, SKColorType.Gray8, SKAlphaType.Opaque)
        : new SKImageInfo(codec.Info.Width, codec.Info.Height, SKColorType.Rgba8888, SKAlphaType.Premul);

    private static ColourImage Decode(SKCodec codec)
    {
        var format = FormatOf(codec);
        var pool = PagePool.For(format.BytesSize);
        var pixels = pool.Rent(format.BytesSize);
        try
        {
            DecodeInto(pixels, codec);
            return IsGrey(codec)
                ? ColourImage.From(new GreyImage(format.Width, format.Height, pixels))
                : Rgba.OnWhite(pixels, format.Width, format.Height);
        }
        finally
        {
            pool.Return(pixels);
        }
    }

    private static void DecodeInto(byte[] pixels, SKCodec codec)
    {
        var result = codec.GetPixels(FormatOf(codec), pixels);
        if (result != SKCodecResult.Success)
        {
            throw new UnreadableImageException(
                result == SKCodecResult.IncompleteInput ? ImageFault.CutShort : ImageFault.PixelsDamaged);
        }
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
