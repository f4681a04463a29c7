using ScanStation.Dataset;
using ScanStation.Imaging;
using ScanStation.Intake;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;
using ScanStation.TestStations;

namespace ScanStation.Tests.Durability;

public sealed class CrashTests : IDisposable
{
    private readonly TestStation test = new();

    /// <summary>On Windows, each death would open a window that asks to report it.</summary>
    public CrashTests()
    {
        Needs.SlowTests();
        Needs.That(!OperatingSystem.IsWindows(), "needs a system that lets a program die quietly");
    }

    private List<ListedPage> Pages => [.. Listing.Pages(test.Station)];

    public void Dispose() => test.Dispose();

    [SkippableFact]
    public void Files_that_kill_the_service_go_to_review_and_the_rest_are_read()
    {
        var (writer, _) = test.NewForm();
        var inbox = Directory.CreateDirectory(Inbox.FolderOf(test.Station)).FullName;
        File.Copy(test.Save(writer.Scan(1, dpi: 200)), Path.Combine(inbox, "1.tif"));
        File.WriteAllText(Path.Combine(inbox, "2 dies when opened.pdf"), "%PDF-1.7 and nothing more");
        File.WriteAllBytes(Path.Combine(inbox, "3 dies when decoded.png"), Png.Encode(Noise())[..2_000]);
        File.Copy(test.Save(writer.Scan(2, dpi: 200)), Path.Combine(inbox, "4.tif"));

        var deaths = 0;
        while (Dies("serve", "--urls", "http://127.0.0.1:0"))
        {
            Assert.InRange(++deaths, 1, 4);
        }

        Assert.NotEqual(0, deaths);
        Assert.Equal(
            [PageStatus.Accepted, PageStatus.Review, PageStatus.Review, PageStatus.Accepted],
            Pages.Select(page => page.Status));
        Assert.All(Pages[1..3], page => Assert.StartsWith("unreadable: reading it crashes", $"{page.Reason}"));
        Start("reprocess").Finish().Expect(0);
    }

    [SkippableFact]
    public void A_good_page_is_read_however_often_the_program_was_killed_at_it()
    {
        var scan = test.Save(test.NewForm().Writer.Scan(1, dpi: 200));
        var notes = Directory.CreateDirectory(test.Station.PathOf(Attempts.Folder)).FullName;
        File.WriteAllBytes(Path.Combine(notes, $"{FileDigest.Of(scan)}-0"), []);
        File.WriteAllBytes(Path.Combine(notes, $"{FileDigest.Of(scan)}-1"), []);

        Start("ingest", scan).Finish().Expect(0);

        Assert.Equal(PageStatus.Accepted, Assert.Single(Pages).Status);
        Assert.Empty(Directory.GetFiles(notes));
    }

    private static GreyImage Noise()
    {
        var image = new GreyImage(200, 200);
        new Random(1).NextBytes(image.Pixels);
        return image;
    }

    private bool Dies(params string[] command)
    {
        using var service = Start(command);
        Eventually.True(() => service.HasExited || Pages.Count == 4);
        return Pages.Count < 4;
    }

    private ChildProgram Start(params string[] command) => ChildProgram.ScanStation(
        [.. command, "--data", test.Station.Folder], CrashingDecoder.Variable, "ScanStation__Inbox__QuietSeconds=0.2");
}
