using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Handwriting;
using ScanStation.Imaging;
using ScanStation.Intake;
using ScanStation.Review.Items;
using ScanStation.Review.Repairing;
using ScanStation.Store.Records;
using ScanStation.TestStations;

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

        var erasure = collected.Desk.EraseInk(Gazelle.Id, ClickOn(lam));
        new Rederiver(collected.Station).Recut(collected.Page(collected.First, 1).Id);
        Assert.Equal(lam.Area, lam.Without(Ink).Area);
        Assert.Equal(SampleStatus.Flagged, Gazelle.Status);

        var restoration = collected.Desk.RestoreInk(Gazelle.Id, ClickOn(lam));
        Assert.Equal(0, lam.Without(Ink).Area);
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

    private static Brush ClickOn(Region ink) =>
        new([[new PixelPoint(ink.Runs[3].Start + 1, ink.Runs[3].Y)]], Radius: 5);

    private Segment Letter(int number)
    {
        using var db = collected.Station.OpenDb();
        return db.Segments.Find(Gazelle.Id, SegmentLevel.Letter, number).ToSegment();
    }
}
