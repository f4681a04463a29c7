using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace ScanStation.Handwriting.Tests;

public sealed class SegmentPicturesTests
{
    [Fact]
    public void Labels_past_255_keep_their_numbers()
    {
        Segment[] letters =
        [
            new(SegmentLevel.Letter, 1, new Region([new Run(0, 1, 2)]), "ب", FirstLetter: 44),
            new(SegmentLevel.Letter, 2, new Region([new Run(0, 2, 3)]), "ت", FirstLetter: 300),
        ];

        using var labels = Image.Load<L16>(SegmentPictures.Labels(GreyImage.Blank(3, 1), letters));

        Assert.Equal([0, 44, 300], Enumerable.Range(0, 3).Select(x => (int)labels[x, 0].PackedValue));
    }
}
