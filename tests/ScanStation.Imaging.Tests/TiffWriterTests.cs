namespace ScanStation.Imaging.Tests;

public class TiffWriterTests
{
    [Theory]
    [InlineData(2, 42)]
    [InlineData(17, 43)]
    public void Every_pixel_and_the_resolution_come_back_from_plain_and_big_files(int frames, int version)
    {
        using var folder = new TempFolder();
        using (var file = File.Create(folder["stack.tif"]))
        {
            TiffWriter.Write(file, frames, Noise);
        }

        var read = ImageFile.Open(folder["stack.tif"]);

        Assert.Equal((frames, version), (read.FrameCount, File.ReadAllBytes(folder["stack.tif"])[2]));
        Assert.All(Enumerable.Range(0, frames), index =>
        {
            using var written = Noise(index);
            using var frame = read.ReadFrame(index);
            Assert.Equal(written.Resolution, frame.Resolution);
            Assert.Equal(written.Image.Pixels, frame.Image.Pixels);
        });
    }

    private static Scan Noise(int seed)
    {
        var image = new ColourImage(31 + seed, 150);
        new Random(seed).NextBytes(image.Pixels);
        return new Scan(image, new Resolution(200, 400));
    }
}
