using ScanStation.Dataset;
using ScanStation.Imaging;
using ScanStation.Intake.Arrival;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Intake.Tests;

public sealed class InboxTests : IDisposable
{
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(2);

    private readonly TestStation test = new();
    private readonly Clock clock = new();
    private Inbox inbox;

    public InboxTests() => inbox = new Inbox(test.Station, Quiet, clock);

    private List<ListedPage> Pages => [.. Listing.Pages(test.Station)];

    [Fact]
    public void A_quiet_file_is_kept_byte_for_byte_and_then_taken_out()
    {
        var path = Drop("مسح 1.PNG", Picture(1));

        Assert.Empty(Pass(seconds: 1));
        Assert.Equal([path], Pass(seconds: 6));

        Assert.False(File.Exists(path));
        Assert.Equal(Picture(1), File.ReadAllBytes(Assert.Single(Pages).Original));
    }

    [Fact]
    public void A_backlog_is_read_in_natural_order_from_any_depth()
    {
        string[] paths = [Drop("a/scan2.png", Picture(1)), Drop("a/scan10.png", Picture(2)), Drop("b", Picture(3))];

        Assert.Equal(paths, Pass(seconds: 6));
        Assert.Single(Pages.DistinctBy(page => page.Batch));
    }

    [Fact]
    public void A_file_whose_writer_pauses_is_waited_for_and_keeps_its_turn()
    {
        var first = Drop("1.png", Picture(1)[..200]);
        var second = Drop("2.png", Picture(2));

        Assert.Empty(Pass(seconds: 12));
        File.AppendAllBytes(first, Picture(1)[200..]);

        Assert.Equal([first, second], Pass(seconds: 6));
        Assert.Equal(Picture(1), File.ReadAllBytes(Pages[0].Original));
    }

    [Fact]
    public void A_file_that_is_held_open_is_never_taken_and_does_not_block_the_rest()
    {
        var first = Drop("1.png", Picture(1));
        var second = Drop("2.png", Picture(2));

        using (File.Open(first, FileMode.Append, FileAccess.Write, FileShare.ReadWrite))
        {
            Assert.Equal([second], Pass(seconds: 60));
        }

        Assert.Equal([first], Pass(seconds: 1));
    }

    [Fact]
    public void A_file_that_stays_cut_short_goes_to_review()
    {
        Drop("1.png", Picture(1)[..200]);

        Assert.Single(Pass(seconds: 30));
        Assert.StartsWith("unreadable", $"{Assert.Single(Pages).Reason}");
    }

    [Fact]
    public void A_tiff_that_grows_a_page_at_a_time_stays_until_it_is_done_and_its_form_is_whole()
    {
        var (writer, _) = test.NewForm(withCode: false);
        byte[] FirstPages(int count)
        {
            using var file = new MemoryStream();
            TiffWriter.Write(file, count, i => new Scan(writer.Scan(i + 1), new Resolution(300, 300)));
            return file.ToArray();
        }

        var path = Drop("stack.tif", FirstPages(1));
        Pass(seconds: 15);
        Assert.True(File.Exists(path));
        Drop("stack.tif", FirstPages(2));
        Pass(seconds: 30);

        Assert.False(File.Exists(path));
        Assert.True(Assert.Single(Listing.Writers(test.Station)).Complete);
    }

    [Fact]
    public void Litter_is_left_alone()
    {
        string[] names = ["Thumbs.db", "._1.png", "~$1.png", "1.png.part", "1.TMP", "@eaDir/1.png", ".sync/1.png"];
        List<string> paths = [.. names.Select(name => Drop(name, Picture(1))), Drop("0.png", []), Drop("1.xml", [60])];

        Assert.Empty(Pass(seconds: 30));
        Assert.All(paths, path => Assert.True(File.Exists(path)));
    }

    [SkippableTheory]
    [InlineData("inbox/a/b/1.png")]
    [InlineData("inbox/a/b")]
    [InlineData("inbox/a")]
    [InlineData("inbox")]
    public void A_link_that_is_swapped_in_between_the_look_and_the_copy_is_not_followed(string swapped)
    {
        // The file elsewhere has the same name, size and time, so only the link gives it away.
        Drop("a/b/0.png", Picture(1));
        var bait = Drop("a/b/1.png", Picture(2));
        Folders.Copy(test.Station.PathOf("inbox"), test.Folder["private/inbox"]);
        File.SetLastWriteTimeUtc(test.Folder["private/inbox/a/b/1.png"], File.GetLastWriteTimeUtc(bait));
        var watch = new InboxWatch(test.Station, Inbox.FolderOf(test.Station), TimeSpan.Zero, clock);
        var seen = watch.Look().Last();

        Directory.Move(test.Station.PathOf(swapped), test.Folder["taken away"]);
        Needs.Link(test.Station.PathOf(swapped), test.Folder[$"private/{swapped}"]);

        Assert.Contains(
            "link", Assert.Throws<IOException>(() => PinnedFile.Of(test.Station.Folder, seen.Path)).Message);
        Record.Exception(() => Pass(seconds: 30));
        Assert.DoesNotContain(Pages, page => page.Source == bait);
        Assert.Equal(2, Directory.GetFiles(test.Folder["private/inbox/a/b"]).Length);
    }

    [SkippableFact]
    public void A_folder_that_is_swapped_after_the_pin_leads_neither_the_read_nor_the_removal_astray()
    {
        var path = Drop("a/1.png", Picture(1));
        Directory.CreateDirectory(test.Folder["private"]);
        File.WriteAllBytes(test.Folder["private/1.png"], Picture(2));
        Needs.Link(test.Folder["link"], test.Folder["private"]);
        using var pinned = PinnedFile.Of(test.Station.Folder, path);

        Directory.Move(test.Station.PathOf("inbox/a"), test.Station.PathOf("inbox/moved"));
        Directory.Move(test.Folder["link"], test.Station.PathOf("inbox/a"));

        Assert.Equal(Picture(1), File.ReadAllBytes(pinned.Path));
        pinned.Delete();
        Assert.True(File.Exists(test.Folder["private/1.png"]));
        Assert.Empty(Directory.GetFiles(test.Station.PathOf("inbox/moved")));
    }

    [SkippableFact]
    public void A_hard_link_is_named_and_left()
    {
        File.WriteAllBytes(test.Folder["private.png"], Picture(1));
        var link = Path.Combine(Directory.CreateDirectory(Inbox.FolderOf(test.Station)).FullName, "1.png");
        new ChildProgram(Needs.Program("ln"), [test.Folder["private.png"], link]).Finish().Expect(0);

        Assert.Empty(Pass(seconds: 30));
        Assert.Contains("a link leads to it", $"{Assert.Single(inbox.Sweep(default).Problems)}");
    }

    [Fact]
    public void A_file_stays_while_its_copy_cannot_be_made()
    {
        var path = Drop("1.png", Picture(1));
        Directory.Delete(test.Station.PathOf("originals"));
        File.WriteAllText(test.Station.PathOf("originals"), "in the way");

        Assert.ThrowsAny<IOException>(() => Pass(seconds: 6));
        Assert.True(File.Exists(path));

        File.Delete(test.Station.PathOf("originals"));
        Restart();
        Assert.Equal([path], Pass(seconds: 6));
    }

    [Fact]
    public void A_form_without_a_code_stays_whole_across_a_pause_and_a_restart()
    {
        var (writer, _) = test.NewForm(withCode: false);
        Drop("1.tif", File.ReadAllBytes(test.Save(writer.Scan(1))));
        Pass(seconds: 60);
        Restart();

        Drop("2.tif", File.ReadAllBytes(test.Save(writer.Scan(2))));
        Pass(seconds: 6);

        Assert.True(Assert.Single(Listing.Writers(test.Station)).Complete);
    }

    [Theory]
    [InlineData("1.tif", "4.tif")]
    [InlineData("north/5.tif", "south/6.tif")]
    public void Pages_are_not_joined_across_a_stuck_file_or_across_folders(string first, string second)
    {
        Drop(first, File.ReadAllBytes(test.Save(test.NewForm(withCode: false).Writer.Scan(1))));
        Drop(second, File.ReadAllBytes(test.Save(test.NewForm(withCode: false).Writer.Scan(2))));
        using var stuck = File.Open(Drop("2.tif", Picture(1)), FileMode.Append, FileAccess.Write, FileShare.ReadWrite);

        Pass(seconds: 30);

        Assert.Equal([PageStatus.Review, PageStatus.Review], Pages.Select(page => page.Status));
    }

    [Fact]
    public void Files_long_apart_make_two_batches()
    {
        Drop("1.png", Picture(1));
        Pass(seconds: 310);
        Drop("2.png", Picture(2));
        Pass(seconds: 6);

        using var db = test.Station.OpenDb();
        var states = db.Batches.OrderBy(batch => batch.StartedAt).Select(batch => batch.State);
        Assert.Equal([BatchState.Finished, BatchState.Interrupted], states);
    }

    public void Dispose()
    {
        inbox.Dispose();
        test.Dispose();
    }

    private static byte[] Picture(int seed)
    {
        var image = new GreyImage(64, 64);
        new Random(seed).NextBytes(image.Pixels);
        return Png.Encode(image);
    }

    private string Drop(string name, byte[] bytes)
    {
        var path = Path.GetFullPath(name, Inbox.FolderOf(test.Station));
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllBytes(path, bytes);
        File.SetLastWriteTimeUtc(path, clock.GetUtcNow().UtcDateTime);
        return path;
    }

    private void Restart()
    {
        inbox.Dispose();
        inbox = new Inbox(test.Station, Quiet, clock);
    }

    /// <summary>Looks once a second, and returns the files that were taken.</summary>
    private List<string> Pass(int seconds)
    {
        var taken = new List<string>();
        for (var second = 0; second < seconds; second++)
        {
            taken.AddRange(inbox.Sweep(default).Taken);
            clock.Now += TimeSpan.FromSeconds(1);
        }

        return taken;
    }

    private sealed class Clock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UtcNow;

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
