using BitMiracle.LibTiff.Classic;
using ScanStation.Imaging.Codecs;

namespace ScanStation.Imaging.Tests;

public sealed class TiffLzwTests : IDisposable
{
    private const int Width = 701;
    private const int Height = 90;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <param name="levels">With few, strings grow long. With many, the table fills and is cleared often.</param>
    [Theory]
    [InlineData(1, 3, Predictor.NONE, 90)]
    [InlineData(2, 1, Predictor.NONE, 90)]
    [InlineData(5, 3, Predictor.HORIZONTAL, 7)]
    [InlineData(256, 3, Predictor.HORIZONTAL, 1)]
    [InlineData(256, 1, Predictor.HORIZONTAL, 1000)]
    public void What_libtiff_writes_comes_back_exactly(int levels, int channels, Predictor predictor, int rowsPerStrip)
    {
        var random = new Random(levels);
        byte[] pixels = [.. Enumerable.Range(0, Width * Height * channels).Select(_ => (byte)random.Next(levels))];
        Write(pixels, channels, predictor, rowsPerStrip);

        using var scan = ImageFile.Open(folder["a.tif"]).ReadFrame(0);

        Assert.Equal(pixels, channels == 1 ? scan.Image.ToGrey().Pixels : scan.Image.Pixels.ToArray());

        // LibTiff would have stood in for a decoder that gave up.
        using var tiff = Tiff.Open(folder["a.tif"], "r");
        var (codes, wanted) = (new byte[tiff.RawStripSize(0) + TiffLzw.Slack], tiff.StripSize());
        var codeBytes = tiff.ReadRawStrip(0, codes, 0, -1);
        Assert.True(new TiffLzw().TryDecode(codes, codeBytes, new byte[wanted + TiffLzw.Slack], wanted));
        Assert.False(new TiffLzw().TryDecode(codes, codeBytes / 2, new byte[wanted + TiffLzw.Slack], wanted));
    }

    [Fact]
    public void Nonsense_is_refused_without_an_error()
    {
        var (random, codes) = (new Random(3), new byte[300 + TiffLzw.Slack]);
        for (var round = 0; round < 5_000; round++)
        {
            random.NextBytes(codes);
            codes[0] = 0x80;
            Assert.False(new TiffLzw().TryDecode(codes, 300, new byte[2_000 + TiffLzw.Slack], 2_000));
        }
    }

    private void Write(byte[] pixels, int channels, Predictor predictor, int rowsPerStrip)
    {
        using var tiff = Tiff.Open(folder["a.tif"], "w");
        tiff.SetField(TiffTag.IMAGEWIDTH, Width);
        tiff.SetField(TiffTag.IMAGELENGTH, Height);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 8);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, channels);
        tiff.SetField(TiffTag.PHOTOMETRIC, channels == 1 ? Photometric.MINISBLACK : Photometric.RGB);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.ROWSPERSTRIP, rowsPerStrip);
        tiff.SetField(TiffTag.COMPRESSION, Compression.LZW);
        tiff.SetField(TiffTag.PREDICTOR, predictor);
        foreach (var (y, row) in pixels.Chunk(Width * channels).Index())
        {
            tiff.WriteScanline(row, y);
        }
    }
}
