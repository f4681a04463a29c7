using ScanStation.Dataset;
using ScanStation.Imaging;
using ScanStation.Review.Repairing;
using ScanStation.Script;
using ScanStation.Store.Records;
using ScanStation.TestStations;
using ScanStation.Upkeep;

namespace ScanStation.Review.Tests;

public sealed class LearningTests
{
    [Fact]
    public void What_the_collection_teaches_respects_decisions_and_goes_when_a_writer_withdraws()
    {
        using var test = new TestStation(new PromptSet([["محراث", "غزال", "صخر"]], [], []));
        var writers = Enumerable.Range(0, 6)
            .Select(i => test.AddWriter(writer => writer.Writes["L01"] = i == 0 ? "غزال" : "محراث"))
            .ToList();
        ListedSample Planted() => Listing.Samples(test.Station, writers[0]).First();

        // Stopped while it judges, a run leaves nothing behind.
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(
            () => Learner.Run(test.Station, new() { CancellationToken = stop.Token }, _ => stop.Cancel()));
        Assert.Null(Planted().Resembles);

        var first = Learner.Run(test.Station, new());
        Assert.Equal((1, true), (first.Unlike, first.IsNewModel));
        Assert.Equal(("غزال", SampleStatus.Flagged), (Planted().Resembles, Planted().Status));

        // No decision on a sample calls for another run, and a run would change nothing.
        var (desk, state) = (new ReviewDesk(test.Station), CollectionState.Of(test.Station));
        desk.RejectSample(Listing.Samples(test.Station, writers[2]).First().Id);
        desk.Undo(desk.CorrectText(Planted().Id, "غزال").Id);
        var kept = StoreSnapshot.Of(test.Station);
        Assert.Equal(state, CollectionState.Of(test.Station));
        Assert.Equal(("غزال", SampleStatus.Flagged), (Planted().Resembles, Planted().Status));
        Directory.Delete(test.Station.PathOf(Learner.Folder), recursive: true);
        Learner.Run(test.Station, new());
        Assert.Equal(kept, StoreSnapshot.Of(test.Station));

        desk.AcceptSample(Planted().Id);
        Assert.False(Learner.Run(test.Station, new()).IsNewModel);
        Assert.Equal(SampleStatus.Ok, Planted().Status);

        WriterWithdrawal.Run(test.Station, writers[1]);
        Assert.Null(Planted().Resembles);
        Assert.False(Directory.Exists(test.Station.PathOf(Learner.Folder)));
    }

    [Fact]
    public void A_repair_and_its_reviewer_come_over_in_a_merge()
    {
        using var here = new Collected();
        using var there = new Collected();
        var sample = there.Sample(there.First, "L02");
        var run = Region.DarkerThan(ImageFile.ReadGrey(sample.Ink), 128).Runs[3];
        var before = File.ReadAllBytes(sample.Ink);
        new ReviewDesk(there.Station, new("one")).EraseInk(sample.Id, new Brush([[new(run.Start, run.Y)]], Radius: 5));

        Merge.Run(here.Station, there.Station.Folder);

        Assert.NotEqual(before, File.ReadAllBytes(sample.Ink));
        Assert.Equal(File.ReadAllBytes(sample.Ink), File.ReadAllBytes(here.Sample(here.First, "L02").Ink));
        Assert.Single(new DecisionHistory(here.Station).LastOf("one"));
    }
}
