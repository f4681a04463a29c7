using ScanStation.Imaging.Filters;

namespace ScanStation.Imaging.Tests;

public sealed class CopierFileTests
{
    [SkippableFact]
    public void A_compact_pdf_is_drawn_as_finely_as_its_mask() =>
        Assert.Equal(Read("compact-control.pdf").Pixels, Read("compact-mask.pdf").Pixels);

    [SkippableFact]
    public void A_fourth_sample_is_not_alpha_unless_its_tag_says_so() =>
        Assert.InRange(Read("spare-sample.tif").Pixels.Count(level => level < 128), 50_000, 1_000_000);

    [SkippableTheory]
    [InlineData("damaged.jpg")]
    [InlineData("damaged-picture.pdf")]
    public void Damage_that_a_decoder_passes_over_is_named(string name) =>
        Assert.Equal(ImageFault.PixelsDamaged, Assert.Throws<UnreadableImageException>(() => Read(name)).Fault);

    [Theory]
    [InlineData(0, 10, true)]
    [InlineData(0, 0, false)]
    [InlineData(0, 60, false)]
    [InlineData(30, 10, false)]
    public void Only_a_one_bit_page_that_is_mostly_black_is_a_negative(byte dark, int whiteRows, bool isNegative)
    {
        var grey = GreyImage.Blank(100, 100);
        grey.Fill(new PixelBox(0, 0, 100, 100 - whiteRows), dark);
        using var scan = ColourImage.From(grey);

        OneBit.UndoNegative(scan);

        Assert.Equal(isNegative ? 255 : dark, scan.Pixels[0]);
    }

    private static GreyImage Read(string name) => ImageFile.ReadGrey(Needs.Shared($"data/awkward/{name}"));
}
