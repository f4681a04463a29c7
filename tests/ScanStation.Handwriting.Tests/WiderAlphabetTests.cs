namespace ScanStation.Handwriting.Tests;

public sealed class WiderAlphabetTests
{
    private static readonly int[] Seven = [0, -56, -18, 0, -36, -56];
    private static readonly int[] Eight = [0, 0, -18, -56, -36, 0];

    [Theory]
    [InlineData("٧٨")]
    [InlineData("۷۸")]
    public void A_number_is_read_from_the_left(string text)
    {
        var paper = new Pen().Write(300, 140, Eight).Write(240, 140, Seven).Paper;

        var found = Segmenter.Segment(paper, text, isParagraph: false);

        Assert.Null(found.Doubt);
        Assert.True(found.At(SegmentLevel.Letter).Single(digit => digit.FirstLetter == 1).Holds(222, 139));
        Assert.NotNull(Segmenter.Segment(paper, string.Concat(text.Reverse()), isParagraph: false).Doubt);
    }

    [Fact]
    public void A_dot_is_a_zero_and_a_stroke_is_not()
    {
        Assert.Null(Segmenter.Segment(Pen.Cell([0, 0, -3, 4]), "٠", isParagraph: false).Doubt);
        Assert.NotNull(Segmenter.Segment(Pen.Cell(Pen.Alef), "٠", isParagraph: false).Doubt);
    }

    [Fact]
    public void A_persian_letter_is_labelled_and_judged()
    {
        var found = Segmenter.Segment(Pen.Cell(Pen.Bayt), "بیت", isParagraph: false);

        Assert.Null(found.Doubt);
        Assert.Equal(["ب", "ی", "ت"], found.TextsAt(SegmentLevel.Letter));
        Assert.NotNull(Segmenter.Segment(Pen.Cell(Pen.Bayt), "گیت", isParagraph: false).Doubt);
    }

    [Fact]
    public void The_letters_round_a_run_of_another_script_are_labelled_and_the_run_is_not()
    {
        int[][] latin = [[-30, -50, 0, -50, -30, 0, 0, 0], [-45, -50, -75, 0], [-75, -50, -45, 0]];
        var paper = new Pen(700).WriteLine(140, 0, Pen.Bayt, latin, Pen.Sullam).Paper;

        var found = Segmenter.Segment(paper, "بيت XZ سلم", isParagraph: false);

        Assert.Equal(["بيت", null, "سلم"], found.TextsAt(SegmentLevel.Word));
        Assert.Equal(0, Region.Union(found.At(SegmentLevel.Letter).Select(letter => letter.Ink))
            .SharedArea(found.At(SegmentLevel.Word)[1].Ink));
    }
}
