using ScanStation.Handwriting;
using ScanStation.Store.Decisions;

namespace ScanStation.Store.Tests;

public sealed class LetterCutsTests
{
    private static readonly Segment[] Letters =
    [
        new(SegmentLevel.Letter, 1, Region.Union([Bar(80, 50, 30, 5), Bar(105, 20, 5, 30)]), "ل", FirstLetter: 1),
        new(SegmentLevel.Letter, 2, Region.Union([Bar(40, 50, 40, 5), Bar(40, 55, 5, 30)]), "م", FirstLetter: 2),
    ];

    private static readonly CutDecision Cut = LetterCuts.At("لم", Letters[0], Letters[1], column: 60);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(57, 3)]
    [InlineData(-20, -9)]
    public void A_moved_cut_stays_on_its_ink_when_the_crop_has_another_frame(int across, int down)
    {
        var recut = Array.ConvertAll(Letters, letter => letter with { Ink = letter.Ink.Offset(across, down) });

        var letters = LetterCuts.Apply(recut, Cut, CropOf(recut));

        Assert.Equal(new PixelBox(60 + across, 20 + down, 50, 35), letters[0].Ink.Box);
        Assert.Equal(Letters.Sum(letter => letter.Ink.Area), letters.Sum(letter => letter.Ink.Area));
    }

    [Fact]
    public void A_cut_through_ink_that_is_gone_changes_nothing()
    {
        Segment[] other = [Letters[0] with { Ink = Bar(10, 10, 6, 6) }, Letters[1] with { Ink = Bar(1, 10, 6, 6) }];

        Assert.Equal(other, LetterCuts.Apply(other, Cut, CropOf(other)));
    }

    private static Region Bar(int x, int y, int width, int height) => Region.Of(new PixelBox(x, y, width, height));

    private static CropInk CropOf(IEnumerable<Segment> segments) =>
        new(Region.Union(segments.Select(segment => segment.Ink)), () => GreyImage.Blank(1, 1));
}
