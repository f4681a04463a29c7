using ScanStation.Handwriting.Structure;
using ScanStation.Script;

namespace ScanStation.Handwriting.Tests;

public sealed class StructuralFeatureTests
{
    [Theory]
    [InlineData("الحسن", "SAB SAB LNE 1PUE")]
    [InlineData("كفر", "SKB LM LRE 1PUM")]
    [InlineData("بيع", "LM LHE 1PDB 2PDM")]
    public void The_text_gives_the_expected_codes(string text, string codes)
    {
        var expected = ExpectedFeatures.Of(ArabicText.Parse(text).Letters);

        Assert.Equal(codes, string.Join(' ', StructuralFeature.Sequence(expected)));
    }

    [Fact]
    public void A_stem_a_loop_and_a_leg_are_found_where_the_text_expects_them()
    {
        var found = Segmenter.Segment(Pen.Cell(Pen.Sullam), "سلم", isParagraph: false);

        Assert.Equal("SAM LE LRE", found.Features);
        Assert.Equal(1, found.FeatureScore);
    }

    [Fact]
    public void Dots_are_counted_and_placed() =>
        Assert.Equal("2PUE 1PDB 2PDM", Segmenter.Segment(Pen.Cell(Pen.Bayt), "بيت", isParagraph: false).Features);

    [Fact]
    public void Missing_dots_lower_the_score() =>
        Assert.Equal(0.8, Segmenter.Segment(Pen.Cell(Pen.Bayt[..3]), "بيت", isParagraph: false).FeatureScore);

    [Theory]
    [InlineData("SAM LRE", "SAM LRE", 0, 2)]
    [InlineData("SAM 2PUE 1PDM", "SAM 2PUE 2PDM", 1, 2)]
    [InlineData("SKM LRM LRB", "LRM LRB 1PUB", 2, 2)]
    [InlineData("LB LM", "LM LB", 2, 1)]
    public void Codes_are_compared_by_edit_distance(string found, string expected, int edits, int matches) =>
        Assert.Equal((edits, matches), FeatureMatch.Compare(found.Split(' '), expected.Split(' ')));
}
