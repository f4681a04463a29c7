using ScanStation.Dataset;
using ScanStation.Intake;
using ScanStation.Review.Items;
using ScanStation.Store;
using ScanStation.Store.Decisions;
using ScanStation.TestStations;

namespace ScanStation.Review.Tests;

public sealed class ReviewScreensTests : IDisposable
{
    private readonly Collected collected = new();
    private readonly ReviewScreens room;

    public ReviewScreensTests() => room = new ReviewScreens(collected.Station, TimeProvider.System);

    public void Dispose() => collected.Dispose();

    [Fact]
    public void A_screen_is_dealt_to_one_reviewer_until_they_take_another()
    {
        var first = room.Deal("one", ReviewQueue.Letters, "ع alone");

        Assert.NotEmpty(first.Items);
        Assert.Empty(room.Deal("two", ReviewQueue.Letters, "ع alone").Items);
        Assert.Empty(room.Deal("one", ReviewQueue.Letters, "ع alone", shown: first.Id).Items);
        room.Deal("one", ReviewQueue.Answers);
        Assert.Equal(first.Items, room.Deal("two", ReviewQueue.Letters, "ع alone").Items);
    }

    [Fact]
    public void A_decision_on_a_changed_item_is_refused_and_the_rest_of_its_screen_stands()
    {
        var items = room.Deal("one", ReviewQueue.Letters, "ع alone").Items;
        new ReviewDesk(collected.Station, new Signature("two")).RejectSample(items[0].Item.Id);

        var refusals = room.Confirm(new Signature("one", "screen"), [.. items.Select(one => Choose(one, null))]);

        Assert.Matches("not saved.*by two: .*rejected", $"{Assert.Single(refusals)}");
        Assert.Equal(items.Count - 1, new DecisionHistory(collected.Station).LastOf("one").Count);
    }

    [Fact]
    public void One_undo_takes_back_a_screen_and_only_its_reviewer_may()
    {
        var items = room.Deal("one", ReviewQueue.Letters, "ع alone").Items;
        room.Confirm(new Signature("one", "screen"), [.. items.Select(one => Choose(one, "yes"))]);
        var history = new DecisionHistory(collected.Station);
        var last = history.LastOf("one")[^1];

        Assert.Empty(room.Deal("one", ReviewQueue.Letters, "ع alone").Items);
        Assert.Throws<StationException>(() => history.Undo(last.Id, "two", withScreen: true));
        history.Undo(last.Id, "one", withScreen: true);
        Assert.Equivalent(items, room.Deal("one", ReviewQueue.Letters, "ع alone").Items, strict: true);
    }

    [Fact]
    public void Answers_on_one_writer_s_ligatures_change_the_calls_on_the_others_until_they_are_undone()
    {
        using var db = collected.Station.OpenDb();
        var own = Listing.Samples(collected.Station, collected.Alone).Select(sample => sample.Id).ToList();
        var calls = db.Ligatures.Where(call => call.Evidence != null && call.Pair.EndsWith("مح"));
        double Others() => calls.Where(call => !own.Contains(call.SampleId))
            .Average(call => call.IsLigature ? call.Confidence : 1 - call.Confidence);
        var before = Others();
        var items = calls.Where(call => own.Contains(call.SampleId)).ToList()
            .ConvertAll(call => new ReviewItem(ReviewQueue.Ligatures, call.SampleId, $"{call.FirstLetter}"));

        room.Confirm(new Signature("one", "screen"),
            [.. items.Select(item => new ScreenChoice(item, room.StateOf(item), "yes"))]);
        var learnt = Others();
        new Reprocessing(collected.Station).Run(everySample: true);

        Assert.InRange(learnt, before + 0.2, 1);
        Assert.Equal(learnt, Others(), tolerance: 0.03);
        var history = new DecisionHistory(collected.Station);
        history.Undo(history.LastOf("one")[^1].Id, "one", withScreen: true);
        Assert.Equal(before, Others(), tolerance: 0.03);
    }

    private static ScreenChoice Choose(DealtItem dealt, string choice) => new(dealt.Item, dealt.Seen, choice);
}
