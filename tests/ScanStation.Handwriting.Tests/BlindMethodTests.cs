namespace ScanStation.Handwriting.Tests;

public sealed class BlindMethodTests
{
    public static TheoryData<string> Methods => ["Projection", "Skeleton"];

    [Fact]
    public void Dots_go_with_their_sub_word()
    {
        var paper = new Pen().Write(380, 140, Pen.Alef).Write(340, 140, Pen.Bayt).Paper;

        var subWords = Segmenter.Segment(paper, null, isParagraph: false).At(SegmentLevel.SubWord);

        Assert.Equal(2, subWords.Count);
        Assert.True(subWords[1].Holds(340 - 12, 160) && subWords[1].Holds(340 - 124, 106));
    }

    [Fact]
    public void A_stem_over_a_body_is_not_a_sub_word()
    {
        int[][] tah = [[-70, 0, -10, 0, 0, -12, -12, -24, -40, -2], [-34, -75, -36, -24]];

        Assert.Single(Segmenter.Segment(Pen.Cell(tah), null, isParagraph: false).At(SegmentLevel.SubWord));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Teeth_are_cut_apart_and_keep_their_dots(string method)
    {
        var pieces = Pieces(Pen.Bayt, method);

        Assert.InRange(pieces.Count, 3, 4);
        Assert.True(pieces[0].Holds(296, 118) && pieces[0].Holds(288, 160));
        Assert.True(pieces[1].Holds(260, 120) && pieces[1].Holds(250, 162));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_loop_is_not_cut(string method)
    {
        int[][] wideLoop = [[0, 0, -6, -26, -74, -26, -80, 0, 0, 0]];

        Assert.Single(Pieces(wideLoop, method));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_tail_under_the_next_letter_stays_apart_from_it(string method)
    {
        int[][] rehUnderAlef = [[0, -16, 4, 0, -4, 18, -24, 30, -50, 34], [-30, -62, -32, 0]];

        var pieces = Pieces(rehUnderAlef, method);

        Assert.DoesNotContain(pieces, piece => piece.Holds(270, 80) && piece.Holds(276, 170));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("form 12")]
    [InlineData("...")]
    public void Without_an_Arabic_text_there_are_pieces_and_no_doubt(string? text)
    {
        var found = Segmenter.Segment(Pen.Cell(Pen.Bayt), text, isParagraph: false);

        Assert.NotEmpty(found.At(SegmentLevel.Piece));
        Assert.Empty(found.At(SegmentLevel.Letter));
        Assert.Null(found.Doubt);
    }

    private static List<Segment> Pieces(int[][] word, string method) =>
        Segmenter.Segment(Pen.Cell(word), null, isParagraph: false, Enum.Parse<SegmentationMethod>(method))
            .At(SegmentLevel.Piece);
}
