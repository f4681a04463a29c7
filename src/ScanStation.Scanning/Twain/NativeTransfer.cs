using System.Buffers.Binary;
using BitMiracle.LibTiff.Classic;
using ScanStation.Scanning.Twain.Binding;

namespace ScanStation.Scanning.Twain;

/// <summary>Takes an image in one piece: a device-independent bitmap on Windows, a TIFF on Linux.</summary>
internal static unsafe class NativeTransfer
{
    private const int BitmapHeaderBytes = 40;
    private const int PaletteEntryBytes = 4;

    public static RawPage Receive(TwainSource source)
    {
        nint handle = 0;
        var reply = source.Call(Dat.ImageNativeXfer, Msg.Get, ref handle);
        if (reply.Code != ReturnCode.XferDone || handle == 0)
        {
            throw reply.ToException(NoticeKind.ToTransfer);
        }

        var name = source.Name;
        return source.Memory.Consume(handle, address =>
        {
            var start = new ReadOnlySpan<byte>((void*)address, 2);
            var isTiff = start.SequenceEqual("II"u8) || start.SequenceEqual("MM"u8);
            return isTiff ? FromTiff((byte*)address, name) : FromBitmap((byte*)address, name);
        });
    }

    private static RawPage FromBitmap(byte* bitmap, string scanner)
    {
        var header = new ReadOnlySpan<byte>(bitmap, BitmapHeaderBytes);
        var headerBytes = BinaryPrimitives.ReadUInt32LittleEndian(header);
        var width = BinaryPrimitives.ReadInt32LittleEndian(header[4..]);
        var height = BinaryPrimitives.ReadInt32LittleEndian(header[8..]);
        var bits = BinaryPrimitives.ReadUInt16LittleEndian(header[14..]);
        var compression = BinaryPrimitives.ReadUInt32LittleEndian(header[16..]);
        var paletteEntries = BinaryPrimitives.ReadUInt32LittleEndian(header[32..]);
        if (bits != 24 || compression != 0)
        {
            throw ScanException.Substituted(scanner, compression == 0 ? new ScanNotice(
                NoticeKind.GivesImageDepth, bits) : NoticeKind.GivesPackedBitmap);
        }

        var page = RawPage.Allocate(width, Math.Abs((long)height));
        var pixels = bitmap + headerBytes + paletteEntries * PaletteEntryBytes;
        var bytesPerRow = (width * RawPage.BytesPerPixel + 3) & ~3;
        for (var y = 0; y < page.Height; y++)
        {
            // Blue comes first, and so does the bottom row unless the height is negative.
            var from = pixels + (height < 0 ? y : height - 1 - y) * bytesPerRow;
            var row = page.Row(y);
            for (var x = 0; x < row.Length; x += RawPage.BytesPerPixel)
            {
                (row[x], row[x + 1], row[x + 2]) = (from[x + 2], from[x + 1], from[x]);
            }
        }

        return page;
    }

    private static RawPage FromTiff(byte* file, string scanner)
    {
        // A handle does not tell its length. The file's own offsets say how far to read.
        using var stream = new UnmanagedMemoryStream(file, 2L * RawPage.MaxPixels * RawPage.BytesPerPixel);
        using var tiff = Tiff.ClientOpen("page", "r", stream, new TiffStream()) ?? throw UnreadableTiff();
        int Field(TiffTag tag) => tiff.GetFieldDefaulted(tag)?[0].ToInt() ?? 0;

        var bits = Field(TiffTag.SAMPLESPERPIXEL) * Field(TiffTag.BITSPERSAMPLE);
        if (bits != 24)
        {
            throw ScanException.Substituted(scanner, new ScanNotice(NoticeKind.GivesImageDepth, bits));
        }

        var page = RawPage.Allocate(Field(TiffTag.IMAGEWIDTH), Field(TiffTag.IMAGELENGTH));
        var raster = new int[page.Width * page.Height];
        if (!tiff.ReadRGBAImageOriented(page.Width, page.Height, raster, Orientation.TOPLEFT, stopOnError: true))
        {
            throw UnreadableTiff();
        }

        for (var i = 0; i < raster.Length; i++)
        {
            var pixel = page.Pixels.AsSpan(i * RawPage.BytesPerPixel);
            pixel[0] = (byte)Tiff.GetR(raster[i]);
            pixel[1] = (byte)Tiff.GetG(raster[i]);
            pixel[2] = (byte)Tiff.GetB(raster[i]);
        }

        return page;
    }

    private static ScanException UnreadableTiff() => new(ScanFault.Driver, NoticeKind.NativeTiffDamaged);
}
