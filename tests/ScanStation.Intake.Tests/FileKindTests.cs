using ScanStation.Dataset;
using ScanStation.Intake.Reading;
using ScanStation.Store.Decisions;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Intake.Tests;

/// <summary>One page, written by ImageMagick in the ways that scanners write it.</summary>
public sealed class FileKindTests(FileKindTests.Original original) : IClassFixture<FileKindTests.Original>
{
    [SkippableTheory]
    [InlineData("lzw.TIF", "-compress LZW")]
    [InlineData("deflate.tiff", "-compress Zip -quality 10")]
    [InlineData("pack bits.tif", "-compress RLE")]
    [InlineData("jpeg.tif", "-compress JPEG -quality 80")]
    [InlineData("ycbcr.tif", "-colorspace YCbCr -compress JPEG")]
    [InlineData("tiled.tif", "-define tiff:tile-geometry=256x256")]
    [InlineData("planar.tif", "-interlace Plane")]
    [InlineData("deep.tif", "-depth 16")]
    [InlineData("alpha.tif", "-alpha On")]
    [InlineData("palette.tif", "+dither -colors 64 -type Palette")]
    [InlineData("رمادي.tif", "-colorspace Gray", "without colour")]
    [InlineData("g4.tif", "-threshold 62% -compress Group4", "without colour")]
    [InlineData("big.tiff64", "-compress None")]
    [InlineData("unequal.tif", "-scale 66.67%x100% -density 200x300", "200 DPI")]
    [InlineData("wrong.tif", "-density 72")]
    [InlineData("plain.png", "-quality 10 -strip")]
    [InlineData("turned.jpg", "-rotate -90 -orient RightTop")]
    public void The_same_page_gives_the_same_samples(string name, string options, string note = null)
    {
        // Some machines have a stand-in for convert, but only the real ImageMagick has mogrify.
        var convert = Path.Combine(Path.GetDirectoryName(Needs.Program("mogrify")), "convert");
        var path = original.Test.Folder[name];
        new ChildProgram(convert, [original.Path, .. options.Split(' '), path]).Finish().Expect(0);

        var draft = original.Read(path);

        Assert.Equal(original.Draft.Page.Serial, draft.Page.Serial);
        Assert.Equal(
            original.Draft.Page.Answers.Select(answer => answer.Value),
            draft.Page.Answers.Select(answer => answer.Value));
        Assert.Equal(original.Draft.Samples.Select(IsEmpty), draft.Samples.Select(IsEmpty));
        Assert.InRange(
            Forms.Cutting.InkFingerprint.Likeness(original.Draft.Page.Fingerprint, draft.Page.Fingerprint),
            0.95,
            1.001);
        var notes = string.Join("; ", draft.Page.Notes);
        Assert.True(note is null ? notes is "" : notes.Contains(note), notes);
    }

    [SkippableFact]
    public void Every_frame_of_a_tiff_gets_a_row_and_what_is_cut_off_goes_to_review()
    {
        using var test = new TestStation();
        var (writer, _) = test.NewForm();
        var convert = Path.Combine(Path.GetDirectoryName(Needs.Program("mogrify")), "convert");
        string[] frames = [test.Save(writer.Scan(1, dpi: 200)), test.Save(writer.Scan(2, dpi: 200))];
        new ChildProgram(convert, [.. frames, test.Folder["both.tif"]]).Finish().Expect(0);
        File.WriteAllBytes(test.Folder["cut.tif"], File.ReadAllBytes(test.Folder["both.tif"])[..^100_000]);

        test.Ingest(test.Folder["cut.tif"]);
        test.Ingest(test.Folder["both.tif"]);

        Assert.Equal(
            [(1, PageStatus.Accepted), (2, PageStatus.Review), (1, PageStatus.Duplicate), (2, PageStatus.Accepted)],
            Listing.Pages(test.Station).Select(page => (page.Frame, page.Status)));
    }

    private static bool IsEmpty(Sample sample) => sample.Status == SampleStatus.Empty;

    public sealed class Original : IDisposable
    {
        public Original()
        {
            var (writer, _) = Test.NewForm();
            writer.Writes["L03"] = "";
            Path = Test.Save(writer.Scan(1, turnDegrees: 1.5));
            Draft = Read(Path);
        }

        public string Path { get; }

        internal TestStation Test { get; } = new();

        internal PageDraft Draft { get; }

        public void Dispose() => Test.Dispose();

        internal PageDraft Read(string path)
        {
            var file =
                new ScanFile { Id = $"{Guid.NewGuid():N}", BatchId = "", Source = path, Original = path, Sha256 = "" };
            return new PageWay(Test.Station).Read(file, frame: 1, PageDecisions.None);
        }
    }
}
