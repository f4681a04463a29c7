using SkiaSharp;

namespace ScanStation.Imaging.Tests;

public sealed class ImageFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_written_png_reads_back_exactly()
    {
        using var noise = Noise(131, 77);
        File.WriteAllBytes(folder["a.png"], Png.Encode(noise));

        using var scan = ImageFile.Open(folder["a.png"]).ReadFrame(0);

        Assert.Equal(noise.Pixels.ToArray(), scan.Image.Pixels.ToArray());
        Assert.Equal(300, scan.Resolution.Value.AcrossDpi, precision: 1);
    }

    [Fact]
    public void A_written_grey_png_reads_back_exactly()
    {
        using var noise = Noise(64, 9);
        var grey = noise.ToGrey();
        File.WriteAllBytes(folder["a.png"], Png.Encode(grey));

        Assert.Equal(grey.Pixels, ImageFile.ReadGrey(folder["a.png"]).Pixels);
    }

    [Fact]
    public void A_written_tiff_reads_back_exactly_with_its_resolution()
    {
        using var noise = Noise(131, 77);
        File.WriteAllBytes(folder["a.tif"], Encode(noise, "tif"));

        using var scan = ImageFile.Open(folder["a.tif"]).ReadFrame(0);

        Assert.Equal(noise.Pixels.ToArray(), scan.Image.Pixels.ToArray());
        Assert.Equal(new Resolution(300, 200), scan.Resolution);
    }

    [Theory]
    [InlineData("tif")]
    [InlineData("png")]
    [InlineData("jpg")]
    [InlineData("pdf")]
    public void A_truncated_file_is_never_a_whole_page(string kind)
    {
        using var noise = Noise(200, 150);
        var whole = Encode(noise, kind);
        File.WriteAllBytes(folder["whole"], whole);
        ImageFile.Open(folder["whole"]).ReadFrame(0).Dispose();

        foreach (var share in new[] { 0, 0.001, 0.1, 0.5, 0.9, 0.98 })
        {
            File.WriteAllBytes(folder["cut"], whole[..(int)(whole.Length * share)]);
            Assert.Throws<UnreadableImageException>(() => ImageFile.Open(folder["cut"]).ReadFrame(0));
        }
    }

    [Theory]
    [InlineData("tif")]
    [InlineData("png")]
    [InlineData("jpg")]
    public void Damaged_bytes_give_a_picture_or_a_cause_and_nothing_else(string kind)
    {
        using var noise = Noise(20, 15);
        var random = new Random(7);
        var refused = 0;
        for (var round = 0; round < 60; round++)
        {
            var bytes = Encode(noise, kind);
            for (var i = 0; i < 6; i++)
            {
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            }

            File.WriteAllBytes(folder["damaged"], bytes);
            var error = Record.Exception(() => ImageFile.Open(folder["damaged"]).ReadFrame(0).Dispose());
            Assert.True(error is null or UnreadableImageException, error?.ToString());
            refused += error is null ? 0 : 1;
        }

        Assert.NotEqual(0, refused);
    }

    [Fact]
    public void A_tiff_directory_that_claims_more_than_the_file_holds_costs_only_its_frame()
    {
        using var file = new MemoryStream();
        TiffWriter.Write(file, 2, _ => new Scan(Noise(16, 16), new Resolution(300, 300)));
        var bytes = file.ToArray();
        byte[] bitsPerSample = [2, 1, 3, 0, 3, 0, 0, 0];
        BitConverter.GetBytes(400_000_000).CopyTo(bytes, bytes.AsSpan().LastIndexOf(bitsPerSample) + 4);
        File.WriteAllBytes(folder["greedy.tif"], bytes);
        var allocated = GC.GetAllocatedBytesForCurrentThread();

        var tiff = ImageFile.Open(folder["greedy.tif"]);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, 10_000_000);
        Assert.Equal((2, 16), (tiff.FrameCount, tiff.ReadFrame(0).Image.Width));
        Assert.Throws<UnreadableImageException>(() => tiff.ReadFrame(1));
    }

    [Fact]
    public void A_picture_past_the_pixel_limit_is_refused_from_its_header()
    {
        using var noise = Noise(16, 16);
        var jpeg = Encode(noise, "jpg");
        var frameHeader = jpeg.AsSpan().IndexOf([(byte)0xFF, (byte)0xC0]);
        jpeg.AsSpan(frameHeader + 5, 4).Fill(0xE0);
        File.WriteAllBytes(folder["huge.jpg"], jpeg);

        var error = Assert.Throws<UnreadableImageException>(() => ImageFile.ReadGrey(folder["huge.jpg"]));

        Assert.Equal((ImageFault.TooManyPixels, 80L), (error.Fault, error.Details[2]));
    }

    [SkippableFact]
    public void Public_tiff_files_decode_or_are_refused_with_a_cause()
    {
        var files = Directory.GetFiles(Needs.Shared("data/tiff")).Where(file => !file.EndsWith("tsv", default));
        var refused = new List<string>();
        foreach (var file in files)
        {
            try
            {
                var grey = ImageFile.ReadGrey(file);
                Assert.NotEqual(0, grey.Pixels.Max());
            }
            catch (UnreadableImageException error)
            {
                refused.Add($"{Path.GetFileName(file)}: {error.Message}");
            }
        }

        Assert.True(refused.Count <= 3, string.Join('\n', refused));
    }

    [SkippableTheory]
    [InlineData("shapes_uncompressed.tif", "shapes_lzw.tif")]
    [InlineData("shapes_uncompressed.tif", "shapes_deflate.tif")]
    [InlineData("shapes_uncompressed.tif", "shapes_lzw_tiled.tif")]
    [InlineData("shapes_uncompressed.tif", "shapes_lzw_planar.tif")]
    [InlineData("shapes_uncompressed.tif", "shapes_lzw_tiled_planar.tif")]
    [InlineData("g4_orientation_1.tif", "g4_orientation_3.tif")]
    [InlineData("g4_orientation_1.tif", "g4_orientation_6.tif")]
    [InlineData("g4_orientation_1.tif", "g4_orientation_8.tif")]
    public void One_picture_stored_two_ways_decodes_the_same(string reference, string other)
    {
        var expected = ImageFile.ReadGrey(Needs.Shared($"data/tiff/{reference}"));
        var actual = ImageFile.ReadGrey(Needs.Shared($"data/tiff/{other}"));

        Assert.Equal(expected.Bounds, actual.Bounds);

        // The G4 files were each thresholded anew, so a few edge pixels differ.
        var differing = expected.Pixels.Zip(actual.Pixels).Count(pair => pair.First != pair.Second);
        Assert.InRange(differing, 0, reference.StartsWith("g4", default) ? expected.Pixels.Length / 200 : 0);
    }

    private static ColourImage Noise(int width, int height)
    {
        var image = new ColourImage(width, height);
        new Random(1).NextBytes(image.Pixels);
        return image;
    }

    private static byte[] Encode(ColourImage image, string kind)
    {
        using var file = new MemoryStream();
        using var picture = SKImage.FromEncodedData(Png.Encode(image));
        switch (kind)
        {
            case "png":
                return Png.Encode(image);
            case "jpg":
                return picture.Encode(SKEncodedImageFormat.Jpeg, 90).ToArray();
            case "tif":
                TiffWriter.Write(image, new Resolution(300, 200), file);
                return file.ToArray();
            default:
                using (var document = SKDocument.CreatePdf(file))
                {
                    document.BeginPage(image.Width, image.Height).DrawImage(picture, 0, 0, SKSamplingOptions.Default);
                    document.Close();
                }

                return file.ToArray();
        }
    }
}
