using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Handwriting;
using ScanStation.Imaging;
using ScanStation.Intake;
using ScanStation.Review.Items;
using ScanStation.Review.Repairing;
using ScanStation.Store.Records;
using ScanStation.TestStations;
using SkiaSharp;

namespace ScanStation.Review.Tests;

public sealed class RepairTests : IDisposable
{
    private readonly Collected collected = new();

    private ListedSample Gazelle => collected.Sample(collected.First, "L02");

    private Region Ink => Region.DarkerThan(ImageFile.ReadGrey(Gazelle.Ink), GreyImage.White);

    public void Dispose() => collected.Dispose();

    [Fact]
    public void Ink_is_erased_and_brought_back_and_each_repair_outlasts_recutting_until_it_is_undone()
    {
        var (whole, lam) = (Ink.Area, Letter(4).Ink);
        var pixels = File.ReadAllBytes(Gazelle.Ink);

        var erasure = collected.Desk.EraseInk(Gazelle.Id, ClickOn(lam));
        new Rederiver(collected.Station).Recut(collected.Page(collected.First, 1).Id);
        Assert.Equal(lam.Area, lam.Without(Ink).Area);
        Assert.Equal(SampleStatus.Flagged, Gazelle.Status);

        var restoration = collected.Desk.RestoreInk(Gazelle.Id, ClickOn(lam));
        Assert.Equal(pixels, File.ReadAllBytes(Gazelle.Ink));
        Assert.Equal(SampleStatus.Ok, Gazelle.Status);

        collected.Desk.Undo(restoration.Id);
        Assert.Equal(SampleStatus.Flagged, Gazelle.Status);
        collected.Desk.Undo(erasure.Id);
        Assert.Equal(whole, Ink.Area);
    }

    [Fact]
    public void A_brush_over_part_of_a_dot_gives_all_of_it_to_another_letter_for_good()
    {
        var dot = Components.Of(Letter(1).Ink).MinBy(part => part.Area);
        var brush = new Brush([[new(dot.Box.X, dot.Box.Y), new(dot.Box.X, dot.Box.Bottom)]], dot.Box.Width / 2);

        collected.Desk.GiveInk(Gazelle.Id, SegmentLevel.Letter, firstLetter: 2, brush);
        new Reprocessing(collected.Station).Run(everySample: true);

        Assert.Equal((dot.Area, 0), (dot.Without(Letter(1).Ink).Area, dot.Without(Letter(2).Ink).Area));
    }

    [Fact]
    public void A_skipped_word_holds_up_its_line_alone_and_a_kept_line_goes_out_without_it()
    {
        using var test = new TestStation();
        test.AddWriter(writer => writer.Writes["U01"] = TestStation.Prompts.Unligative[0].Replace("شاطئ ", ""));
        List<string> Exported()
        {
            Exporter.Run(test.Station, test.Folder["out"], new ExportOptions { Format = "kraken" });
            return [.. Directory.GetFiles(test.Folder["out"], "*U01*.txt", SearchOption.AllDirectories)
                .Select(File.ReadAllText)];
        }

        var sound = Exported();
        var room = new ReviewScreens(test.Station, TimeProvider.System);
        var (line, _, seen) = Assert.Single(room.Deal(null, ReviewQueue.Lines).Items);
        room.Confirm(new(null, "screen"), [new ScreenChoice(line, seen, "yes")]);

        Assert.InRange(sound.Count, 2, 9);
        Assert.Contains("عن هادئ", Assert.Single(Exported().Except(sound)));
        Assert.Equal(SampleStatus.Ok, Listing.Samples(test.Station).Single(sample => sample.Cell == "U01").Status);
    }

    [Fact]
    public void A_dot_that_is_given_and_then_erased_takes_no_other_ink_along()
    {
        var (dot, own) = (Components.Of(Letter(1).Ink).MinBy(part => part.Area), Letter(3).Ink.Area);
        collected.Desk.GiveInk(Gazelle.Id, SegmentLevel.Letter, firstLetter: 3, ClickOn(dot));

        collected.Desk.EraseInk(Gazelle.Id, ClickOn(dot));

        Assert.InRange(Letter(3).Ink.Area, 0.95 * own, 1.05 * own);
        Assert.NotEqual(1, Letter(3).Confidence);
    }

    [Fact]
    public void A_pale_dot_on_a_rule_comes_back_black_and_without_the_frame()
    {
        using var test = new TestStation(TestStation.OnePage);
        var (writer, box) = (test.NewForm().Writer, test.BoxOf("L02"));
        using var pale = new SKPaint { Color = new SKColor(255, 200, 200) };
        test.Feed(writer.Scan(1, damage: sheet => sheet.DrawCircle((float)box.X + 4, (float)box.Y + 0.7f, 0.7f, pale)));
        var sample = Listing.Samples(test.Station).Single(sample => sample.Cell == "L02");
        Region Dark(int level) => Region.DarkerThan(ImageFile.ReadGrey(sample.Ink), level);
        var (desk, click) = (new ReviewDesk(test.Station), new Brush([[new PixelPoint(47, 10)]], Radius: 5));
        var before = Dark(GreyImage.White);

        desk.RestoreInk(sample.Id, click);

        var added = Dark(GreyImage.White).Without(before);
        Assert.InRange(Math.Max(added.Box.Width, added.Box.Height), 8, 24);
        Assert.InRange(Dark(40).Without(before).Area, 0.25 * added.Area, added.Area);
    }

    [Fact]
    public void Only_erasing_the_mark_that_flagged_a_sample_lifts_its_doubt()
    {
        using var test = new TestStation(TestStation.OnePage);
        var (writer, box) = (test.NewForm().Writer, test.BoxOf("L04"));
        using var pen = new SKPaint { Color = writer.Pen, StrokeWidth = 0.5f };
        var (x, y) = ((float)box.X + 2.5f, (float)box.Centre.Y);
        test.Feed(writer.Scan(1, damage: sheet => sheet.DrawLine(x, y - 2, x + 1, y + 2, pen)));
        ListedSample Sample() => Listing.Samples(test.Station).Single(sample => sample.Cell == "L04");
        var strokes = Components.Of(Region.DarkerThan(ImageFile.ReadGrey(Sample().Ink), 128));
        var desk = new ReviewDesk(test.Station);

        var dab = strokes.MaxBy(stroke => stroke.Box.X).Runs[3];
        var other = desk.EraseInk(Sample().Id, new Brush([[new(dab.Start, dab.Y), new(dab.Start + 1, dab.Y)]], 3));
        Assert.Contains(Sample().Doubts, doubt => doubt.Kind == DoubtKind.MarkApart);
        desk.Undo(other.Id);
        desk.EraseInk(Sample().Id, ClickOn(strokes.MinBy(stroke => stroke.Box.X)));

        Assert.Equal(SampleStatus.Ok, Sample().Status);
    }

    private static Brush ClickOn(Region ink) =>
        new([[new PixelPoint(ink.Runs[3].Start + 1, ink.Runs[3].Y)]], Radius: 5);

    private Segment Letter(int number)
    {
        using var db = collected.Station.OpenDb();
        return db.Segments.Find(Gazelle.Id, SegmentLevel.Letter, number).ToSegment();
    }
}
