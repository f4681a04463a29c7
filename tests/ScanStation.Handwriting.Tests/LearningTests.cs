using ScanStation.Handwriting.Checks;
using ScanStation.Handwriting.Learning;

namespace ScanStation.Handwriting.Tests;

public sealed class LearningTests
{
    [Fact]
    public void A_sample_under_another_text_is_found_in_any_script_even_if_its_writer_always_errs()
    {
        (string Text, int[][] Word)[] words = [("house", Pen.Bayt), ("home", Pen.Dar), ("ladder", Pen.Sullam)];
        Peer Written(int writer, string text, int[][] word) =>
            Peer.Of(new Pen { Radius = 1 + writer % 3 }.Write(300, 140, word).Paper, text, $"w{writer}");
        var honest = Enumerable.Range(0, 6)
            .SelectMany(_ => words, (writer, one) => Written(writer, one.Text, one.Word));
        var wrong = Enumerable.Repeat(Written(6, "house", Pen.Dar), 30).ToList();

        var judge = new PeerJudge([.. honest, .. wrong], new ParallelOptions());

        Assert.Equal((true, "home"), (judge.Judge(wrong[0]).IsUnlike, judge.Judge(wrong[0]).Resembles));
        Assert.False(judge.Judge(Written(6, "ladder", Pen.Sullam)).IsUnlike);
        Assert.Null(judge.Judge(Written(0, "a text that nobody else has", Pen.Dar)));
    }

    [Fact]
    public void Looking_like_the_others_lifts_no_doubt_about_dots_or_about_a_long_word()
    {
        var (alike, wrongDots) =
            (new PeerComparison(Lead: 0.9, "دار"), Segmenter.Segment(Pen.Cell(Pen.Sullam), "شلم", false));

        var slight = new Assessment(0.3, [Assessment.Raise(DoubtKind.UnlikeText, "سلم")]);

        Assert.Null(alike.Overrule("شلم", new Assessment(wrongDots.Confidence, wrongDots.Doubts)));
        Assert.Null(alike.Overrule("مستشفى", slight));
        Assert.Null(alike.Overrule("سلم", slight with { Doubts = [Assessment.Raise(DoubtKind.InkBeside)] }));
        Assert.Empty(alike.Overrule("سلم", slight).Doubts);
    }

    [Theory]
    [InlineData(0.6, "ث", true)]
    [InlineData(0.2, "ث", false)]
    [InlineData(0.9, "ب", false)]
    public void A_letter_is_cleared_by_a_clear_lead_over_the_twin_that_it_was_taken_for(
        double lead, string other, bool isCleared)
    {
        var peers = new PeerComparison(lead, Resembles: "ت") { Texts = ["ت", other] };

        var heard = peers.Overrule("ٹ", new Assessment(0.004, [Assessment.Raise(DoubtKind.OtherDots, "ٹ", "ث")]));

        Assert.Equal(isCleared, heard is ( > 0.5, []));
    }

    [Fact]
    public void A_kind_of_ligature_is_asked_about_until_its_answers_are_foreseen()
    {
        var random = new Random(1);
        LigatureEvidence Pair(bool isLigature) => new(
            LogOdds: -4, [isLigature ? 0.9f : 0.1f, isLigature ? 0.1f : 0.9f, 0.3f * random.NextSingle()]);
        var answers = Enumerable.Range(0, 24).Select(i => (Pair(i % 2 == 0), i % 2 == 0)).ToList();

        var (before, after) = (new LigatureCaller('ص', []), new LigatureCaller('ص', answers));

        Assert.InRange(before.Call(Pair(true)).Confidence, 0.5, LigatureCaller.LeastConfidence);
        Assert.All([true, false], truth =>
        {
            Assert.Equal(truth, after.Call(Pair(truth)).IsLigature);
            Assert.InRange(after.Call(Pair(truth)).Confidence, LigatureCaller.LeastConfidence, 1);
        });
    }
}
