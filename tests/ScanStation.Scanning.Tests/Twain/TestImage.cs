using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using ScanStation.Scanning.Twain.Binding;

namespace ScanStation.Scanning.Tests.Twain;

/// <summary>One image of the test source, written field by field at the offsets of the specification.</summary>
internal sealed unsafe class TestImage(int number, Func<Quirk, bool> has)
{
    private const int Width = StubDsm.Width;
    private const int Height = StubDsm.Height;
    private const int TileWidth = 64;

    private readonly byte[] pixels = StubDsm.Pixels(has(Quirk.RepeatsOnePageForever) ? 0 : number);
    private int x;
    private int y;
    private int calls;

    public bool IsDone { get; private set; }

    public bool HasBegun => y > 0;

    private int RowsPerStrip => has(Quirk.StripSizeChangesWithPage) ? 7 + number : 16;

    private int Stride => has(Quirk.NoPadding) ? Width * 3 : 304;

    public void Describe(nint info)
    {
        var (width, height) = has(Quirk.UnknownSize) && !IsDone ? (-1, -1) : (Width, Height);
        (width, height) = has(Quirk.ZeroSize) ? (0, 0) : has(Quirk.WrongSize) ? (2550, 4200) : (width, height);
        var isGrey = has(Quirk.GreyFromSecondPage) && number > 0;
        var dpi = has(Quirk.AdmitsLowResolutionAfterTransfer) && IsDone ? 150 : 300;
        WriteWords(info, dpi, dpi, width, height);
        Marshal.WriteInt16(info, 16, (short)(isGrey ? 1 : 3));
        for (var sample = 0; sample < (has(Quirk.OnlyFirstBitsPerSample) ? 1 : 3); sample++)
        {
            Marshal.WriteInt16(info, 18 + 2 * sample, 8);
        }

        Marshal.WriteInt16(info, 34, (short)(isGrey ? 8 : 24));
        Marshal.WriteInt16(info, 36, (short)(has(Quirk.ClaimsPlanar) ? 1 : 0));
        Marshal.WriteInt16(info, 38, (short)(isGrey ? 1 : 2));
    }

    public void DescribeStrips(nint sizes) => WriteWords(sizes, Stride * RowsPerStrip, Stride * RowsPerStrip, 1 << 16);

    public ReturnCode NextStrip(nint strip)
    {
        Assert.Equal((9, Stride * RowsPerStrip), (Marshal.ReadInt32(strip, 26), Marshal.ReadInt32(strip, 30)));
        if (has(Quirk.EmptyStrips) && calls++ % 2 == 0)
        {
            return ReturnCode.Success;
        }

        var buffer = new Span<byte>((void*)Marshal.ReadIntPtr(strip, 34), Stride * RowsPerStrip);
        var columns = has(Quirk.Tiles) ? Math.Min(TileWidth, Width - x) : Width;
        var rows = Math.Min(RowsPerStrip, Height - y);
        buffer.Fill(0xee);
        for (var row = 0; row < rows; row++)
        {
            pixels.AsSpan(((y + row) * Width + x) * 3, columns * 3).CopyTo(buffer[(row * Stride)..]);
        }

        var claimedRows = has(Quirk.RowsLeftAtCapacity) ? RowsPerStrip : rows;
        WriteWords(strip + 2, Stride, has(Quirk.ZeroColumns) ? 0 : columns, claimedRows, x, y, rows * Stride);
        x = (x + columns) % Width;
        y += x != 0 ? 0 : has(Quirk.MissingStrip) ? 2 * rows : rows;
        IsDone = y >= Height;
        return IsDone ? ReturnCode.XferDone : ReturnCode.Success;
    }

    public byte[] Native()
    {
        IsDone = true;
        return has(Quirk.NativeTiff) ? AsTiff() : AsBitmap();
    }

    private static void WriteWords(nint address, params int[] words) => Marshal.Copy(words, 0, address, words.Length);

    private byte[] AsBitmap()
    {
        var isTopDown = has(Quirk.TopDownBitmap);
        int[] header = [40, Width, isTopDown ? -Height : Height, 1 | (24 << 16), 0, 0, 11811, 11811, 0, 0];
        var bitmap = new List<byte>(MemoryMarshal.AsBytes(header.AsSpan()).ToArray());
        var rows = pixels.Chunk(Width * 3);
        foreach (var row in isTopDown ? rows : rows.Reverse())
        {
            bitmap.AddRange(row.Chunk(3).SelectMany(Enumerable.Reverse));
            bitmap.Add(0xee);
        }

        return [.. bitmap];
    }

    private byte[] AsTiff()
    {
        var file = new MemoryStream();
        using (var tiff = Tiff.ClientOpen("page", "w", file, new TiffStream()))
        {
            tiff.SetField(TiffTag.IMAGEWIDTH, Width);
            tiff.SetField(TiffTag.IMAGELENGTH, Height);
            tiff.SetField(TiffTag.SAMPLESPERPIXEL, 3);
            tiff.SetField(TiffTag.BITSPERSAMPLE, 8);
            tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.RGB);
            tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
            tiff.WriteEncodedStrip(0, pixels, pixels.Length);
        }

        return file.ToArray();
    }
}
