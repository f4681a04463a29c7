using System.IO.Compression;
using BitMiracle.LibTiff.Classic;

namespace ScanStation.Imaging;

/// <summary>Writes TIFF files in 24-bit colour, without loss.</summary>
internal static class TiffWriter
{
    private const int RowsPerStrip = 64;

    /// <summary>More frames than this may pass the 4 GB at which a plain TIFF ends.</summary>
    private const int MostFramesInPlainTiff = 16;

    /// <summary>One page, uncompressed: compressing it would take longer than scanning it.</summary>
    public static void Write(ColourImage page, Resolution resolution, Stream file)
    {
        using var tiff = Tiff.ClientOpen("TIFF", "w", file, new KeptOpen());
        WriteFrame(tiff, new Scan(page, resolution), isCompressed: false);
    }

    /// <summary>Many frames, compressed, holding one in memory at a time.</summary>
    /// <param name="frameAt">Gives the frame of an index from 0, which is disposed once it is written.</param>
    public static void Write(Stream file, int frameCount, Func<int, Scan> frameAt)
    {
        var mode = frameCount > MostFramesInPlainTiff ? "w8" : "w";
        using var tiff = Tiff.ClientOpen("TIFF", mode, file, new KeptOpen());
        for (var index = 0; index < frameCount; index++)
        {
            using var frame = frameAt(index);
            WriteFrame(tiff, frame, isCompressed: true);
        }
    }

    private static void WriteFrame(Tiff tiff, Scan frame, bool isCompressed)
    {
        SetTags(tiff, frame);
        if (isCompressed)
        {
            tiff.SetField(TiffTag.COMPRESSION, Compression.ADOBE_DEFLATE);
            tiff.SetField(TiffTag.PREDICTOR, Predictor.HORIZONTAL);
        }

        var image = frame.Image;
        for (var top = 0; top < image.Height; top += RowsPerStrip)
        {
            var rows = Math.Min(RowsPerStrip, image.Height - top);
            var strip =
                isCompressed ? Compress(image, top) : image.Segment.Slice(top * image.Stride, rows * image.Stride);
            Check(tiff.WriteRawStrip(top / RowsPerStrip, strip.Array, strip.Offset, strip.Count) == strip.Count);
        }

        Check(tiff.WriteDirectory());
    }

    private static void SetTags(Tiff tiff, Scan frame)
    {
        tiff.SetField(TiffTag.IMAGEWIDTH, frame.Image.Width);
        tiff.SetField(TiffTag.IMAGELENGTH, frame.Image.Height);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 8);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, ColourImage.Channels);
        tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.RGB);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.ROWSPERSTRIP, RowsPerStrip);
        if (frame.Resolution is { } resolution)
        {
            tiff.SetField(TiffTag.RESOLUTIONUNIT, ResUnit.INCH);
            tiff.SetField(TiffTag.XRESOLUTION, resolution.AcrossDpi);
            tiff.SetField(TiffTag.YRESOLUTION, resolution.DownDpi);
        }
    }

    // The runtime's zlib is native, and many times as fast as LibTiff's own.
    private static byte[] Compress(ColourImage image, int top)
    {
        using var strip = new MemoryStream();
        var options = new ZLibCompressionOptions { CompressionStrategy = ZLibCompressionStrategy.RunLengthEncoding };
        using (var zlib = new ZLibStream(strip, options))
        {
            var differences = new byte[image.Stride];
            for (var y = top; y < Math.Min(image.Height, top + RowsPerStrip); y++)
            {
                var row = image.Row(y);
                row[..ColourImage.Channels].CopyTo(differences);
                for (var i = ColourImage.Channels; i < row.Length; i++)
                {
                    differences[i] = (byte)(row[i] - row[i - ColourImage.Channels]);
                }

                zlib.Write(differences);
            }
        }

        return strip.ToArray();
    }

    private static void Check(bool isWritten)
    {
        if (!isWritten)
        {
            throw new IOException("A TIFF file could not be written. Check that the disk has room.");
        }
    }

    private sealed class KeptOpen : TiffStream
    {
        public override void Close(object clientData) => ((Stream)clientData).Flush();
    }
}
