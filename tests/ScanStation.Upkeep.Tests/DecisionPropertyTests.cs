using ScanStation.Dataset;
using ScanStation.Handwriting;
using ScanStation.Imaging;
using ScanStation.Intake;
using ScanStation.Review;
using ScanStation.Review.Repairing;
using ScanStation.Store;
using ScanStation.Store.Decisions;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Upkeep.Tests;

/// <summary>Two reviewers and a manager act at random. The station must be what reading it afresh gives.</summary>
public sealed class DecisionPropertyTests : IDisposable
{
    private const int Steps = 45;

    /// <summary>Without what is learnt from other samples' ligatures, which depends on when it was learnt.</summary>
    private static readonly string[] Queries =
    [
        "SELECT Id, Text, Status, Doubts, IsReviewed, IsRejected, Flaw, Confidence, InkChecksum FROM Samples",
        "SELECT SampleId, Level, Number, Text, Doubts, GoesOut, IsDecided, Confidence, hex(Mask) FROM Segments",
        "SELECT SampleId, FirstLetter, IsLigature FROM Ligatures WHERE IsDecided",
        "SELECT PageId, Field, Value, IsDecided FROM Answers",
    ];

    private readonly TestStation test = new(TestStation.OnePage);
    private readonly ImportedForm form;

    public DecisionPropertyTests()
    {
        form = new ImportedForm(test);
        test.Feed(form.NewWriter().Scan(1));
    }

    public void Dispose() => test.Dispose();

    [SkippableTheory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Any_run_of_decisions_ends_as_the_decisions_in_force_give_from_scratch(int seed)
    {
        Needs.SlowTests();
        var (random, pageId, taken) = (new Random(seed), Listing.Pages(test.Station).Single().Id, 0);
        for (var step = 1; step <= Steps; step++)
        {
            var refusal = Record.Exception(() => Act(random, pageId, reviewer: random.Next(2) == 0 ? "one" : "two"));
            Assert.True(refusal is null or StationException, $"{refusal}");
            taken += refusal is null ? 1 : 0;
            if (step % 9 == 0)
            {
                var reached = State();
                new Rederiver(test.Station).Recut(pageId);
                Assert.Equal(State(), reached);
            }
        }

        Assert.InRange(taken, Steps / 2, Steps);
    }

    private void Act(Random random, string pageId, string reviewer)
    {
        T AnyOf<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];
        var desk = new ReviewDesk(test.Station, new Signature(reviewer));
        var own = new DecisionHistory(test.Station).Newest(Steps, reviewer).ConvertAll(entry => entry.Decision)
            .FindAll(made => made.UndoneAt is null);
        if (Listing.Samples(test.Station).Take(2).ToList() is not [_, _] samples)
        {
            desk.Pages.Assign(pageId, new PageChoice(form.Stored.Id, Variant: 1, Page: 1, WriterId: null));
            return;
        }

        var sample = AnyOf(samples);
        var (id, letter, isYes) = (sample.Id, random.Next(1, 4), random.Next(2) == 0);
        var run = AnyOf(InkRepairs.MarksOn(ImageFile.ReadGrey(sample.Image)).Runs);
        var click = new Brush([[new PixelPoint(run.Start, run.Y)]], Radius: 30);
        Action[] acts =
        [
            () => desk.AcceptSample(id),
            () => desk.RejectSample(id),
            () => desk.CorrectText(id, AnyOf(["محراث", "غزال", "عزال", "محراب"])),
            () => desk.MarkLigature(id, firstLetter: 1, isYes),
            () => desk.JudgePart(id, SegmentLevel.Letter, letter, isYes),
            () => desk.JudgePart(id, SegmentLevel.Letter, letter, isSound: false),
            () => desk.GiveInk(id, SegmentLevel.Letter, letter, click),
            () => desk.MoveCut(id, letter, run.Start),
            () => desk.EraseInk(id, click),
            () => desk.RestoreInk(id, click),
            () => desk.SettleAnswer(pageId, "hand", isYes ? "left" : null),
            () => desk.Pages.SetAside(pageId),
            Correct,
            .. Enumerable.Repeat<Action>(() => desk.Undo(AnyOf(own).Id), own.Count > 0 ? 4 : 0),
        ];
        AnyOf(acts)();
    }

    private void Correct()
    {
        form.EditCells(ImportedForm.WithPromptsSwapped);
        new Housekeeping(test.Station).Run();
    }

    private List<string> State()
    {
        using var connection = PlainSql.Connect(test.Station);
        return
        [
            .. Queries.SelectMany(query => connection.Rows(query))
                .Select(row => string.Join('|', Enumerable.Range(0, row.FieldCount).Select(row.GetValue)))
                .Order(StringComparer.Ordinal),
        ];
    }
}
