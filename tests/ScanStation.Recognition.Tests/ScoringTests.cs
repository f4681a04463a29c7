using ScanStation.Recognition.Experiments;

namespace ScanStation.Recognition.Tests;

public class ScoringTests
{
    private static readonly Example Word = new InventedHand(1).Write("السد");

    [Theory]
    [InlineData("السد", 0, 0, 0)]
    [InlineData("ال سد", 0, 0, 0)]
    [InlineData("الشد", 1, 0, 0)]
    [InlineData("والسد", 0, 1, 0)]
    [InlineData("لسر", 1, 0, 1)]
    [InlineData("", 0, 0, 4)]
    public void Errors_are_counted_by_kind(string read, int substitutions, int insertions, int deletions)
    {
        var result = Scoring.Score("hmm", [new Transcript(Word, read)]);

        Assert.Equal(substitutions, result.Substitutions);
        Assert.Equal((insertions, deletions), (result.Insertions, result.Deletions));
        Assert.Equal((substitutions + insertions + deletions) / 4.0, result.Cer);
    }

    [Fact]
    public void A_rate_above_one_still_has_an_interval()
    {
        Assert.Equal(0, Scoring.Score("hmm", [new Transcript(Word, "بببببببب")]).Interval);
    }

    [Fact]
    public void A_gain_for_every_writer_is_significant()
    {
        var effect = Scoring.Compare(Readings(i => i < 400), Readings(i => i < 200), seed: 1);

        Assert.Equal(0.05, effect.Difference, 1e-9);
        Assert.Equal(1.96 * Math.Sqrt(2 * 0.075 * 0.925 / 4000), effect.Interval, 1e-9);
        Assert.Equal(0, effect.WriterInterval.Value, 1e-9);
        Assert.Contains("lowered", effect.Verdict);
    }

    [Fact]
    public void A_loss_is_reported_as_such()
    {
        Assert.Contains("raised", Scoring.Compare(Readings(i => i < 200), Readings(i => i < 400), seed: 1).Verdict);
    }

    [Fact]
    public void A_gain_that_comes_from_one_writer_is_not_significant()
    {
        var effect = Scoring.Compare(Readings(i => i % 10 == 0), Readings(_ => false), seed: 1);

        Assert.True(effect.Difference > effect.Interval);
        Assert.Contains("no significant", effect.Verdict);
    }

    /// <summary>A thousand words of four letters by ten writers in turn, some with one letter misread.</summary>
    private static Transcript[] Readings(Func<int, bool> isMisread) =>
    [
        .. Enumerable.Range(0, 1000)
            .Select(i => new Transcript(Word with { Writer = $"{i % 10}" }, isMisread(i) ? "الشد" : "السد")),
    ];
}
