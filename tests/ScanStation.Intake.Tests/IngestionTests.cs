using ScanStation.Dataset;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;
using ScanStation.Imaging;
using ScanStation.Intake.Arrival;
using ScanStation.Review;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;
using ScanStation.TestStations;
using SkiaSharp;
using static ScanStation.Store.Records.PageStatus;

namespace ScanStation.Intake.Tests;

public sealed class IngestionTests : IDisposable
{
    private readonly TestStation test = new();

    private List<ListedPage> Pages => [.. Listing.Pages(test.Station)];

    private IEnumerable<PageStatus> Statuses => Pages.Select(page => page.Status);

    public void Dispose() => test.Dispose();

    [Fact]
    public void Coded_pages_join_their_writers_in_any_order_and_across_batches()
    {
        var (first, firstSerial) = test.NewForm();
        var (second, secondSerial) = test.NewForm();

        var summary = test.Feed(second.Scan(2, 180), first.Scan(2), first.Scan(1, 90));

        Assert.Equal([firstSerial], summary.CompleteForms);
        Assert.Equal([1], Assert.Single(summary.IncompleteForms).MissingPages);
        Assert.Equal([secondSerial], test.Feed(second.Scan(1)).CompleteForms);
        Assert.Equal(
            ["L01", "L02", "L03", "L04", "U01", "I01", "I02"],
            Listing.Samples(test.Station, secondSerial).Select(sample => sample.Cell));
        Assert.All(Pages, page => Assert.Equal(File.ReadAllBytes(page.Source), File.ReadAllBytes(page.Original)));
    }

    [Fact]
    public void Bad_sheets_are_set_aside_with_their_place_and_the_batch_goes_on()
    {
        var (writer, _) = test.NewForm();
        var blankBack = test.Save(PageCanvas.Render(2480, 3508, _ => { }));
        var foreign = test.Save(
            PageCanvas.Render(2480, 3508, canvas => canvas.DrawCircle(900, 900, 600, new SKPaint())));
        var truncated = test.Save(writer.Scan(2));
        File.WriteAllBytes(truncated, File.ReadAllBytes(truncated)[..9_000_000]);

        var summary = test.Ingest(blankBack, foreign, truncated, test.Save(writer.Scan(1)));

        Assert.Equal([PageStatus.Blank, PageStatus.Review, PageStatus.Review, Accepted], Statuses);
        Assert.Equal(
            [(2, "no squares"), (3, "unreadable")],
            summary.Review.Select(page => (page.Place, $"{page.Reason}".Split(':')[0])));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_sheet_is_held_once_however_it_comes_again(bool withCode)
    {
        var (writer, _) = test.NewForm(withCode);
        string[] files = [test.Save(writer.Scan(1)), test.Save(writer.Scan(2))];
        test.Ingest(files);
        new ReviewDesk(test.Station).RejectSample(Listing.Samples(test.Station).First().Id);
        File.Copy(files[0], test.Folder["copy.tif"]);

        Assert.Equal(files, test.Ingest(files).FilesAlreadyHeld);
        test.Ingest(test.Folder["copy.tif"]);
        test.Feed(writer.Scan(1, 181), writer.Scan(2, -2));

        Assert.Equal([Accepted, Accepted, Duplicate, Duplicate, Duplicate], Statuses);
        Assert.Equal(7, Listing.Samples(test.Station).Count());
        Assert.Equal(SampleStatus.Rejected, Listing.Samples(test.Station).First().Status);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_good_scan_takes_the_place_of_a_torn_one(bool withCode)
    {
        var (writer, _) = test.NewForm(withCode);
        var corner = MmBox.Around(test.Printed.Design.Pages[0].Cells[0].Box.Corners[2], 14, 14);
        test.Feed(writer.Scan(1, damage: canvas => canvas.DrawRect(corner.ToRect(), new SKPaint())), writer.Scan(2));

        Assert.StartsWith("damaged page", $"{Pages[0].Reason}");
        test.Feed(writer.Scan(1, 1), writer.Scan(2, 1));

        Assert.Equal([Duplicate, Accepted, Accepted, Duplicate], Statuses);
        Assert.True(Assert.Single(Listing.Writers(test.Station)).Complete);
    }

    [Fact]
    public void Without_codes_feed_order_makes_writers_and_a_break_goes_to_review()
    {
        var (first, second) = (test.NewForm(withCode: false).Writer, test.NewForm(withCode: false).Writer);

        test.Feed(first.Scan(1), PageCanvas.Render(2480, 3508, _ => { }), first.Scan(2), second.Scan(1));

        Assert.Equal([Accepted, PageStatus.Blank, Accepted, PageStatus.Review], Statuses);
        Assert.StartsWith("broken sequence: page 1 is not followed by page 2", $"{Pages[3].Reason}");

        test.Feed(second.Scan(1, 2), second.Scan(2));

        Assert.Equal([Duplicate, Accepted, Accepted], Statuses.Skip(3));
        Assert.Equal([true, true], Listing.Writers(test.Station).Select(writer => writer.Complete));
    }

    [Fact]
    public void Copies_of_files_given_again_in_the_right_order_mend_a_broken_sequence()
    {
        var (writer, _) = test.NewForm(withCode: false);
        string[] backToFront = [test.Save(writer.Scan(2)), test.Save(writer.Scan(1))];
        Assert.Equal(2, test.Ingest(backToFront).Review.Count);
        File.Copy(backToFront[1], test.Folder["1.tif"]);
        File.Copy(backToFront[0], test.Folder["2.tif"]);

        test.Ingest(test.Folder["1.tif"], test.Folder["2.tif"]);

        Assert.Equal([Accepted, Accepted, Duplicate, Duplicate], Statuses);
        Assert.True(Assert.Single(Listing.Writers(test.Station)).Complete);
    }

    [Fact]
    public void Copying_ends_when_its_reader_has_stopped_with_all_the_memory_in_hand()
    {
        var path = test.Save(test.NewForm().Writer.Scan(1));
        using var copies = new CopyQueue(test.Station, "test", [.. Enumerable.Repeat(path, 30)], default);
        using var stopped = new CancellationTokenSource();

        var taken = copies.Take(stopped.Token).Select(file =>
        {
            stopped.Cancel();
            return file;
        });

        Assert.InRange(taken.Count(), 1, 29);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public void A_file_whose_length_changes_meanwhile_is_not_copied_through_memory(int change)
    {
        using var source = File.OpenRead(test.Save(test.NewForm().Writer.Scan(1)));
        using var content = new FileInMemory((int)source.Length + change, new PagePool(mostIdle: 0));

        Assert.Null(Originals.ReadInto(content, source));
        Assert.Equal(0, source.Position);
    }

    [Fact]
    public void Plain_SQL_and_Entity_Framework_store_and_read_the_same_records()
    {
        test.Ingest(test.Save(test.NewForm().Writer.Scan(1)));
        using var db = test.Station.OpenDb();
        object[] plain =
        [
            PageRows.Where(db.Connection, "TRUE").Single(),
            ScanRows.Where(db.Connection, "TRUE").Single(),
            BatchRows.Where(db.Connection, "TRUE").Single(),
        ];

        object[] mapped = [db.Pages.Single(), db.Scans.Single(), db.Batches.Single()];

        Assert.All(mapped.Zip(plain), both => Assert.All(db.Entry(both.First).Properties, property =>
            Assert.Equal(property.CurrentValue, property.Metadata.PropertyInfo.GetValue(both.Second))));
    }

    [Fact]
    public void A_file_given_again_is_copied_only_if_it_or_its_original_has_changed()
    {
        var (writer, _) = test.NewForm();
        var path = test.Save(writer.Scan(1));
        bool IsCopied()
        {
            using var copies = new CopyQueue(test.Station, "test", [path], CancellationToken.None);
            return copies.Take(default).Single().Copy.Temporary is not null;
        }

        test.Ingest(path);
        Assert.False(IsCopied());

        var original = Assert.Single(Pages).Original;
        File.WriteAllText(original, "damaged");
        test.Ingest(path);
        Assert.Equal(File.ReadAllBytes(path), File.ReadAllBytes(original));

        File.Move(test.Save(writer.Scan(2)), path, overwrite: true);
        Assert.True(IsCopied());
        test.Ingest(path);
        Assert.Equal([Accepted, Accepted], Statuses);
    }

    [Fact]
    public void Unknown_pages_are_tried_again_when_their_files_are_given_again()
    {
        using var elsewhere = new TestStation();
        string[] files = [test.Save(elsewhere.NewForm(withCode: false).Writer.Scan(1))];
        test.Ingest(files);
        Assert.Equal(1, Ingestion.Run(test.Station, files).EarlierInReview);

        test.NewForm(withCode: false);

        Assert.Equal(1, Ingestion.Run(test.Station, files).EarlierRecognised);
        Assert.Equal(1, Assert.Single(Pages).Page);
    }

    [Fact]
    public void A_page_with_a_stained_code_joins_its_form_in_order_but_not_alone()
    {
        var (inOrder, serial) = test.NewForm();
        var (alone, _) = test.NewForm();
        static void Stain(SKCanvas canvas) => canvas.DrawCircle(105, 282, 8, new SKPaint());

        test.Feed(inOrder.Scan(1), inOrder.Scan(2, damage: Stain));
        test.Feed(alone.Scan(2, damage: Stain));

        Assert.Equal(
            [(Accepted, serial), (Accepted, serial), (PageStatus.Review, null)],
            Pages.Select(page => (page.Status, page.Writer)));
    }

    [Fact]
    public void A_batch_that_was_cut_off_is_finished_by_the_next_start_and_goes_on_under_its_key()
    {
        var (writer, _) = test.NewForm(withCode: false);
        using (var batch = IntakeBatch.Begin(test.Station, BatchKind.Inbox, "inbox"))
        {
            batch.Add(test.Save(writer.Scan(1)));
        }

        Assert.Equal(1, Assert.Single(Recovery.FinishAbandoned(test.Station)).Pages);
        File.WriteAllText(
            Directory.GetFiles(test.Station.PathOf(Page.FolderOf(Pages[0].Id)), "L01.png")[0], "lost in a power cut");
        using (var batch = IntakeBatch.Begin(test.Station, BatchKind.Inbox, "inbox"))
        {
            batch.Add(test.Save(writer.Scan(2)));
            Assert.Single(batch.Finish().CompleteForms);
        }

        Assert.All(Listing.Samples(test.Station), sample => ImageFile.ReadGrey(sample.Image));
    }

    [Fact]
    public void Copies_that_a_killed_ingest_left_are_swept_away_unless_it_still_runs()
    {
        var dead = Directory.CreateDirectory(test.Station.PathOf("originals/incoming/dead")).FullName;
        var alive = Directory.CreateDirectory(test.Station.PathOf("originals/incoming/alive")).FullName;
        File.WriteAllText(Path.Combine(dead, "0.tmp"), "half a scan");
        using var running = FileLock.Take(test.Station, "alive");

        Recovery.FinishAbandoned(test.Station);

        Assert.Equal((false, true), (Directory.Exists(dead), Directory.Exists(alive)));
    }

    [Fact]
    public void Folders_are_read_in_natural_order_without_litter()
    {
        string[] expected = ["a.tif", "a (2).tif", "Scan2.TIF", "scan10.tif", "مسح ٩.png", "مسح ١٠.png"];
        Directory.CreateDirectory(test.Folder["in"]);
        foreach (var name in expected.Concat(["Thumbs.db", "._a.tif", "notes.txt"]))
        {
            File.WriteAllText(test.Folder[$"in/{name}"], name);
        }

        var files = ScanFiles.In([test.Folder["in"]], test.Station);

        Assert.Equal(expected, files.Scans.Select(Path.GetFileName));
        Assert.Equal(["notes.txt"], files.Others.Select(Path.GetFileName));
    }

    [Fact]
    public async Task A_batch_with_the_same_files_as_a_slower_one_does_not_split_their_form()
    {
        var (shared, own) = (test.NewForm().Writer, test.NewForm(withCode: false).Writer);
        string[] scans = [.. new[] { shared.Scan(1), shared.Scan(2), own.Scan(1), own.Scan(2) }.Select(test.Save)];
        Task<BatchSummary> faster;
        using (var slower = IntakeBatch.Begin(test.Station, BatchKind.Ingest, "slower"))
        {
            slower.Add(scans[0]);
            faster = Task.Run(() => test.Ingest(scans));
            await Task.WhenAny(faster, Task.Delay(3_000));
            slower.Add(scans[1]);
            Assert.Equal(2, slower.Finish().Pages);
        }

        Assert.Equal(scans[..2], (await faster).FilesAlreadyHeld);
        Assert.Equal([Accepted, Accepted, Accepted, Accepted], Statuses);
    }
}
