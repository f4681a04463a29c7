namespace ScanStation.Handwriting.Tests;

public sealed class ParagraphTests
{
    private const string Text = "بيت دار سلم لا، دار بيت لا سلم.";

    [Theory]
    [InlineData(0)]
    [InlineData(0.12)]
    [InlineData(-0.12)]
    public void Sloping_lines_get_their_words_and_no_punctuation_that_was_not_written(double slope)
    {
        var paper = TwoLines(slope, [Pen.Bayt, Pen.Dar, Pen.Sullam, Pen.LamAlef]);

        var found = Segmenter.Segment(paper, Text, isParagraph: true);

        Assert.Null(found.Doubt);
        Assert.Equal(["بيت دار سلم لا", "دار بيت لا سلم"], found.TextsAt(SegmentLevel.Line));
        Assert.Equal([1, 4, 7, 10, 12, 15, 18, 20], found.At(SegmentLevel.Word).Select(word => word.FirstLetter));
    }

    [Fact]
    public void Punctuation_that_was_written_is_in_both_the_ink_and_the_text_of_its_line()
    {
        int[][] lamAlefAndComma = [.. Pen.LamAlef, [-70, -14, -76, -6, -72, 0]];
        int[][] sullamAndStop = [.. Pen.Sullam, [-230, 0]];
        var pen = new Pen(1000, 620).WriteLine(230, 0, Pen.Bayt, Pen.Dar, Pen.Sullam, lamAlefAndComma);
        pen.WriteLine(370, 0, Pen.Dar, Pen.Bayt, Pen.LamAlef, sullamAndStop);

        var found = Segmenter.Segment(pen.Paper, Text, isParagraph: true);

        Assert.Equal(["بيت دار سلم لا،", "دار بيت لا سلم."], found.TextsAt(SegmentLevel.Line));
        Assert.Equal(Region.DarkerThan(pen.Paper, 128).Area, found.At(SegmentLevel.Line).Sum(line => line.Ink.Area));
    }

    [Fact]
    public void A_skipped_word_is_named_and_shifts_no_label()
    {
        var found = Segmenter.Segment(TwoLines(0, [Pen.Bayt, Pen.Sullam, Pen.LamAlef]), Text, isParagraph: true);

        Assert.Equal("Not found: \"دار\".", found.Doubt);
        Assert.Equal(["بيت سلم لا", "دار بيت لا سلم"], found.TextsAt(SegmentLevel.Line));
        Assert.Equal(7, found.At(SegmentLevel.Word)[1].FirstLetter);
        Assert.Equal([found.Doubt, null], found.At(SegmentLevel.Line).Select(line => line.Doubt));
        Assert.Equal([1, 7], found.At(SegmentLevel.Word).FindAll(word => word.Doubt is not null)
            .Select(word => word.FirstLetter));
    }

    [Fact]
    public void An_added_word_and_its_line_have_no_text()
    {
        var paper = TwoLines(0, [Pen.Bayt, Pen.Sullam, Pen.Dar, Pen.Sullam, Pen.LamAlef]);

        var found = Segmenter.Segment(paper, Text, isParagraph: true);

        Assert.Equal("Writing that is not in the text: line 1.", found.Doubt);
        Assert.Equal(["بيت", null, "دار", "سلم", "لا", "دار", "بيت", "لا", "سلم"], found.TextsAt(SegmentLevel.Word));
        Assert.Equal([null, "دار بيت لا سلم"], found.TextsAt(SegmentLevel.Line));
    }

    [Fact]
    public void A_word_broken_over_two_lines_is_a_part_on_each()
    {
        var pen = new Pen(900, 500).WriteLine(150, 0, Pen.Bayt, Pen.Sullam, Pen.Dar[..2]);
        pen.WriteLine(290, 0, Pen.Dar[2..], Pen.Bayt, Pen.Sullam);

        var found = Segmenter.Segment(pen.Paper, "بيت سلم دار بيت سلم", isParagraph: true);

        Assert.Equal(["بيت سلم دا", "ر بيت سلم"], found.TextsAt(SegmentLevel.Line));
    }

    [Fact]
    public void A_tail_that_touches_a_stem_below_is_cut_from_it()
    {
        // The Meem's tail ends on the Lam of the line below.
        var pen = new Pen(900, 400).WriteLine(130, 0, Pen.Sullam, Pen.Bayt, Pen.Dar, Pen.Bayt);
        pen.Write(796, 244, Pen.Sullam).Write(600, 244, Pen.Bayt).Write(390, 244, Pen.Bayt);

        var lines = Segmenter.Segment(pen.Paper, null, isParagraph: true).At(SegmentLevel.Line);

        Assert.Equal(2, lines.Count);
        Assert.True(lines[0].Holds(800, 130) && lines[1].Holds(740, 244));
    }

    [Fact]
    public void The_text_gives_a_letter_to_its_own_line_when_its_place_does_not()
    {
        // The Reh of the first line hangs so low that it lies nearer to the second.
        int[] lowReh = [-76, 6, -72, 22, -78, 38, -92, 50, -110, 54];
        var pen = new Pen(900, 400).WriteLine(130, 0, Pen.Bayt, [.. Pen.Dar[..2], lowReh], Pen.Bayt, Pen.Sullam);
        pen.Write(860, 234, Pen.Bayt).Write(690, 234, Pen.LamAlef).Write(500, 234, Pen.Bayt).Write(300, 234, Pen.Dar);

        var byPlace = Segmenter.Segment(pen.Paper, null, isParagraph: true).At(SegmentLevel.Line);
        var byText = Segmenter.Segment(pen.Paper, "بيت دار بيت سلم بيت لا بيت دار", isParagraph: true);

        Assert.True(byPlace[1].Holds(585, 168));
        Assert.True(byText.At(SegmentLevel.Line)[0].Holds(585, 168));
        Assert.Equal(["بيت دار بيت سلم", "بيت لا بيت دار"], byText.TextsAt(SegmentLevel.Line));
        Assert.Null(byText.Doubt);
    }

    [Fact]
    public void A_row_of_large_hamzas_is_no_line()
    {
        int[] hamza = [-40, -122, -60, -122, -64, -106, -38, -102, -66, -90];
        int[][] word = [.. Pen.Dar, hamza];
        var pen = new Pen(900, 560).WriteLine(130, 0, Pen.Bayt, Pen.Bayt, Pen.Bayt, Pen.Bayt);
        pen.WriteLine(380, 0, word, word, word, word, word);

        var byText = Segmenter.Segment(pen.Paper, "بيت بيت بيت بيت دأر دأر دأر دأر دأر", isParagraph: true);

        Assert.InRange(Segmenter.Segment(pen.Paper, null, isParagraph: true).At(SegmentLevel.Line).Count, 3, 4);
        Assert.Equal(["بيت بيت بيت بيت", "دأر دأر دأر دأر دأر"], byText.TextsAt(SegmentLevel.Line));
    }

    [Fact]
    public void A_loose_image_is_a_paragraph_only_when_it_has_lines()
    {
        var twoLines = TwoLines(0, [Pen.Bayt, Pen.Dar]);

        Assert.Equal(2, Lines(twoLines).Count);
        Assert.Empty(Lines(Pen.Cell(Pen.Bayt)));

        static List<Segment> Lines(GreyImage image) =>
            Segmenter.SegmentLoose(image, "", SegmentationMethod.Projection, model: null).At(SegmentLevel.Line);
    }

    private static GreyImage TwoLines(double slope, int[][][] firstLine) => new Pen(1000, 620)
        .WriteLine(230, slope, firstLine)
        .WriteLine(370, slope, Pen.Dar, Pen.Bayt, Pen.LamAlef, Pen.Sullam)
        .Paper;
}
