using System.Numerics.Tensors;
using BitMiracle.LibTiff.Classic;

namespace ScanStation.Imaging.Codecs;

/// <summary>Decodes the current frame of an open TIFF file, in stored order.</summary>
internal static class TiffPixels
{
    private const int Opaque = 0xFF << 24;

    /// <summary>A tag's whole number, its default where it is absent, or else 0.</summary>
    public static int Number(this Tiff tiff, TiffTag tag) =>
        (tiff.GetField(tag) ?? tiff.GetFieldDefaulted(tag))?[0].ToInt() ?? 0;

    /// <summary>Where each strip or tile lies in the file.</summary>
    public static (long[] Offsets, long[] Lengths) Strips(this Tiff tiff) => (
        tiff.GetField(TiffTag.STRIPOFFSETS)?[0].TolongArray() ?? [],
        tiff.GetField(TiffTag.STRIPBYTECOUNTS)?[0].TolongArray() ?? []);

    public static ColourImage Decode(Tiff tiff)
    {
        // Complaints about tags are no reason to refuse a picture that decodes whole.
        TiffErrors.Take();
        var (width, height) = (tiff.Number(TiffTag.IMAGEWIDTH), tiff.Number(TiffTag.IMAGELENGTH));
        if (IsPlainStrips(tiff, Photometric.RGB, samples: 3))
        {
            var length = width * height * ColourImage.Channels;
            if (RawRowsInMemory(tiff, length) is { } pixels)
            {
                return new ColourImage(width, height, pixels);
            }

            var image = new ColourImage(width, height);
            ReadStrips(tiff, image.Segment.Array!, length);
            return image;
        }

        if (IsPlainStrips(tiff, Photometric.MINISBLACK, samples: 1))
        {
            var grey = new GreyImage(width, height, new byte[width * height + TiffLzw.Slack]);
            ReadStrips(tiff, grey.Pixels, width * height);
            return ColourImage.From(grey);
        }

        return ReadAnyKind(tiff, width, height);
    }

    private static bool IsPlainStrips(Tiff tiff, Photometric photometric, int samples) =>
        !tiff.IsTiled()
        && (Compression)tiff.Number(TiffTag.COMPRESSION) != Compression.OJPEG
        && (Photometric)tiff.Number(TiffTag.PHOTOMETRIC) == photometric
        && (PlanarConfig)tiff.Number(TiffTag.PLANARCONFIG) == PlanarConfig.CONTIG
        && tiff.Number(TiffTag.SAMPLESPERPIXEL) == samples
        && tiff.Number(TiffTag.BITSPERSAMPLE) == 8;

    // What scanners write most goes straight into place, several times as fast as the general reader. The pixels have
    // spare bytes after them.
    private static void ReadStrips(Tiff tiff, byte[] pixels, int length)
    {
        if (StartOfRawRows(tiff, length) is { } start)
        {
            var file = (Stream)tiff.Clientdata();
            file.Position = start;
            Check(file.ReadAtLeast(pixels.AsSpan(0, length), length, throwOnEndOfStream: false) == length);
            return;
        }

        if (TryReadLzw(tiff, pixels, length))
        {
            return;
        }

        var filled = 0;
        for (var strip = 0; strip < tiff.NumberOfStrips() && filled < length; strip++)
        {
            var read = tiff.ReadEncodedStrip(strip, pixels, filled, length - filled);
            Check(read > 0);
            filled += read;
        }

        Check(filled == length);
    }

    /// <summary>False for anything out of the ordinary, which LibTiff then reads or names.</summary>
    private static bool TryReadLzw(Tiff tiff, byte[] pixels, int length)
    {
        var (offsets, lengths) = tiff.Strips();
        var predictor = (Predictor)tiff.Number(TiffTag.PREDICTOR);
        var isPlain = (Compression)tiff.Number(TiffTag.COMPRESSION) == Compression.LZW
            && (FillOrder)tiff.Number(TiffTag.FILLORDER) == FillOrder.MSB2LSB
            && predictor is 0 or Predictor.NONE or Predictor.HORIZONTAL
            && lengths.Length == offsets.Length && lengths.Length > 0
            && lengths.All(bytes => bytes > 0 && bytes <= 2L * length);
        if (!isPlain)
        {
            return false;
        }

        var (channels, file) = (tiff.Number(TiffTag.SAMPLESPERPIXEL), (Stream)tiff.Clientdata());
        var stride = tiff.Number(TiffTag.IMAGEWIDTH) * channels;
        var stripBytes = (long)(uint)tiff.Number(TiffTag.ROWSPERSTRIP) * stride;
        var (lzw, codes, filled) = (new TiffLzw(), new byte[lengths.Max() + TiffLzw.Slack], 0);
        for (var strip = 0; strip < offsets.Length && filled < length; strip++)
        {
            var (codeBytes, wanted) = ((int)lengths[strip], (int)Math.Min(stripBytes, length - filled));
            file.Position = offsets[strip];
            file.ReadExactly(codes, 0, codeBytes);
            if (!lzw.TryDecode(codes, codeBytes, pixels.AsSpan(filled), wanted))
            {
                return false;
            }

            for (var row = filled; predictor == Predictor.HORIZONTAL && row < filled + wanted; row += stride)
            {
                TiffLzw.UndoDifferences(pixels.AsSpan(row, stride), channels);
            }

            filled += wanted;
        }

        return filled == length;
    }

    /// <summary>Where the file is a <see cref="FileInMemory"/>, its own bytes serve as the picture.</summary>
    private static ArraySegment<byte>? RawRowsInMemory(Tiff tiff, int length)
    {
        if (tiff.Clientdata() is MemoryStream file && file.TryGetBuffer(out var bytes)
            && StartOfRawRows(tiff, length) is >= 0 and var start && start <= bytes.Count - length)
        {
            return bytes.Slice((int)start, length);
        }

        return null;
    }

    /// <summary>Uncompressed strips that lie end to end take one read instead of thousands.</summary>
    private static long? StartOfRawRows(Tiff tiff, int length)
    {
        var (offsets, lengths) = tiff.Strips();
        var isRaw = (Compression)tiff.Number(TiffTag.COMPRESSION) == Compression.NONE
            && (FillOrder)tiff.Number(TiffTag.FILLORDER) == FillOrder.MSB2LSB
            && lengths.Length == offsets.Length && lengths.Sum() == length;
        for (var strip = 1; isRaw && strip < offsets.Length; strip++)
        {
            isRaw = offsets[strip] == offsets[strip - 1] + lengths[strip - 1];
        }

        return isRaw ? offsets[0] : null;
    }

    private static ColourImage ReadAnyKind(Tiff tiff, int width, int height)
    {
        if (!tiff.RGBAImageOK(out var objection))
        {
            throw new UnreadableImageException(ImageFault.TiffUnsupported, objection);
        }

        // LibTiff can mirror but not turn, so it is told that there is nothing to do.
        const BitMiracle.LibTiff.Classic.Orientation asStored = BitMiracle.LibTiff.Classic.Orientation.TOPLEFT;
        tiff.SetField(TiffTag.ORIENTATION, asStored);
        var raster = new int[width * height];
        Check(tiff.ReadRGBAImageOriented(width, height, raster, asStored, stopOnError: true));

        // LibTiff takes any fourth sample for alpha, though only the tag can make it that.
        if (tiff.Number(TiffTag.SAMPLESPERPIXEL) > 3 && !HasAlpha(tiff))
        {
            TensorPrimitives.BitwiseOr<int>(raster, Opaque, raster);
        }

        return Rgba.OnWhite(MemoryMarshal.AsBytes(raster.AsSpan()), width, height);
    }

    private static bool HasAlpha(Tiff tiff) =>
        tiff.GetField(TiffTag.EXTRASAMPLES) is [_, var kinds] && kinds.ToByteArray() is [> 0, ..];

    private static void Check(bool succeeded)
    {
        var error = TiffErrors.Take();
        if (!succeeded || error is not null)
        {
            throw error is null
                ? new UnreadableImageException(ImageFault.PixelsDamaged)
                : new UnreadableImageException(ImageFault.TiffPixelsDamaged, error);
        }
    }
}
