using ScanStation.Dataset;
using ScanStation.Handwriting;
using ScanStation.Review.Items;
using ScanStation.Review.Showing;
using ScanStation.Store.Decisions;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Review.Tests;

/// <summary>Taking one decision back must neither lose nor stretch another.</summary>
public sealed class UndoTests : IDisposable
{
    private readonly Collected held = new();

    private ReviewDesk One => new(held.Station, new Signature("one"));

    private ReviewDesk Two => new(held.Station, new Signature("two"));

    private ListedSample Gazelle => held.Sample(held.First, "L02");

    public void Dispose() => held.Dispose();

    [Fact]
    public void A_letter_that_is_left_out_stays_out_when_a_correction_of_its_text_is_undone()
    {
        var correction = One.CorrectText(Gazelle.Id, "عزال");
        Two.JudgePart(Gazelle.Id, SegmentLevel.Letter, 3, isSound: false);

        One.Undo(correction.Id);

        var letters = SampleView.Find(held.Station, Gazelle.Id).PartsAt(SegmentLevel.Letter);
        Assert.Equal([true, true, false, true], letters.Select(letter => letter.GoesOut));
    }

    [Fact]
    public void Typing_the_text_accepts_a_rejected_sample_and_accepting_vouches_for_that_text_alone()
    {
        Two.RejectSample(Gazelle.Id);
        var correction = One.CorrectText(Gazelle.Id, "عزال");
        Assert.Equal(SampleStatus.Ok, Gazelle.Status);

        Two.AcceptSample(Gazelle.Id);
        One.Undo(correction.Id);

        Assert.Equal(SampleStatus.Rejected, Gazelle.Status);
    }

    [Fact]
    public void A_screen_that_is_undone_comes_back_with_its_marks()
    {
        var screens = new ReviewScreens(held.Station, TimeProvider.System);
        var items = screens.Deal("one", ReviewQueue.Letters, "ع alone").Items;
        screens.Confirm(new(
            "one", "s"), [.. items.Select((one, i) => new ScreenChoice(one.Item, one.Seen, i == 1 ? null : "yes"))]);
        One.Undo(new DecisionHistory(held.Station).LastOf("one")[0].Id, withScreen: true);

        var tiles = Tile.Of(held.Station, screens.DealAgain("one", "s"));

        Assert.Equal(items.Select(one => one.Item), tiles.Select(tile => tile.Item));
        Assert.Equal(items.Select((_, i) => i != 1), tiles.Select(tile => tile.IsYes));
    }

    [Fact]
    public void Decisions_come_back_when_a_page_that_was_named_wrongly_is_itself_again()
    {
        using var test = new TestStation(new([["محراث", "غزال"], ["صخر", "لم"]], [], []));
        var serial = test.AddWriter();
        var (desk, page) = (new ReviewDesk(test.Station), Listing.Pages(test.Station).Single());
        IEnumerable<ListedSample> Samples() => Listing.Samples(test.Station);
        desk.RejectSample(Samples().First().Id);

        var naming = desk.Pages.Assign(page.Id, new PageChoice(test.DesignId, Variant: 2, Page: 1, serial));
        Assert.DoesNotContain(Samples(), sample => sample.Reviewed);
        desk.CorrectText(Samples().Last().Id, "بحر");
        desk.Undo(naming.Id);

        Assert.Equal(
            [("محراث", SampleStatus.Rejected), ("غزال", SampleStatus.Ok)],
            Samples().Select(sample => (sample.Text, sample.Status)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Undoing_a_replacement_puts_both_scans_back_and_it_can_be_made_again(bool withCode)
    {
        using var test = new TestStation(TestStation.OnePage);
        var (writer, _) = test.NewForm(withCode);
        var id = test.Feed(writer.Scan(1)).CompleteForms.Single();
        writer.Ticks["consent"] = ["no"];
        var rescan = test.Feed(writer.Scan(1, turnDegrees: 2)).Review.Single().Id;
        var (desk, choice) = (new ReviewDesk(test.Station), new PageChoice(test.DesignId, 1, 1, id, Replace: true));
        IEnumerable<PageStatus> Statuses() => Listing.Pages(test.Station).Select(page => page.Status);

        desk.Undo(desk.Pages.Assign(rescan, choice).Id);

        Assert.Equal([PageStatus.Accepted, PageStatus.Review], Statuses());
        Assert.Equal(id, Listing.Writers(test.Station).Single().Id);
        Assert.Empty(new DecisionHistory(test.Station).LastOf(null));
        desk.Pages.Assign(rescan, choice);
        Assert.Equal([PageStatus.Discarded, PageStatus.Accepted], Statuses());
    }
}
