using CsCheck;
using ScanStation.Handwriting.Layout;

namespace ScanStation.Handwriting.Tests;

public sealed class OddInkTests
{
    private static readonly Gen<GreyImage> Scribbles =
        from strokes in Gen.Int[-10, 130].Array[1, 8].Select(xs => xs.Concat(xs.Reverse()).ToArray()).Array[1, 12]
        from radius in Gen.Int[0, 6]
        select new Pen(120, 120) { Radius = radius }.Write(0, 0, strokes).Paper;

    [Theory]
    [InlineData(255, 200)]
    [InlineData(0, 200)]
    [InlineData(255, 1)]
    public void An_even_image_has_no_writing(byte level, int side)
    {
        var image = new GreyImage(side, side, [.. Enumerable.Repeat(level, side * side)]);

        var found = Segmenter.Segment(image, "بيت", isParagraph: true);

        Assert.Empty(found.Segments);
        Assert.Equal("There is no writing.", found.Doubt);
    }

    [Fact]
    public void One_dot_is_not_a_word() =>
        Assert.NotNull(Segmenter.Segment(Pen.Cell([0, 0]), "بيت", isParagraph: false).Doubt);

    [Fact]
    public void Speckle_is_not_taken_for_handwriting()
    {
        var random = new Random(1);
        var levels = Enumerable.Range(0, 600 * 600).Select(_ => random.Next(20) == 0 ? (byte)0 : GreyImage.White);
        var image = new GreyImage(600, 600, [.. levels]);

        Assert.Contains("speckle", Segmenter.Segment(image, "بيت", isParagraph: true).Doubt, StringComparison.Ordinal);
    }

    [Fact]
    public void Pieces_share_out_all_the_ink_of_any_scribble() =>
        Gen.Select(Scribbles, Gen.Enum<SegmentationMethod>(), Gen.Bool).Sample(
            (image, method, isParagraph) =>
            {
                var pieces = Segmenter.Segment(image, null, isParagraph, method).At(SegmentLevel.Piece);
                var area = InkFinder.Find(image).Area;
                Assert.Equal(area, pieces.Sum(piece => piece.Ink.Area));
                Assert.Equal(area, Region.Union(pieces.Select(piece => piece.Ink)).Area);
            },
            iter: 300,
            threads: 1);

    [Fact]
    public void Letters_never_share_ink_or_leave_the_text_s_order() =>
        Gen.Select(Scribbles, Gen.OneOfConst("ء", "لا", "لآلئ إذا", "(بيت) دار، سلم"), Gen.Bool).Sample(
            (image, text, isParagraph) =>
            {
                var found = Segmenter.Segment(image, text, isParagraph);
                var letters = found.At(SegmentLevel.Letter);
                var numbers = letters.ConvertAll(letter => letter.FirstLetter);
                var inks = letters.ConvertAll(letter => letter.Ink);
                Assert.Equal(inks.Sum(ink => ink.Area), Region.Union(inks).Area);
                Assert.Equal(numbers.Distinct().Order(), numbers);
                Assert.InRange(found.Confidence, 0, 1);
            },
            iter: 300,
            threads: 1);
}
