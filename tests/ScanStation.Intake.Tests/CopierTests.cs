using System.Numerics.Tensors;
using ScanStation.Script;
using ScanStation.TestStations;

namespace ScanStation.Intake.Tests;

public sealed class CopierTests : IDisposable
{
    private static readonly string[] Words = ["بيت", "شجر", "خبز", "ثبت", "ذبح", "ضبط", "غضب", "جذب", "تخت", "بغض"];

    private readonly TestStation test = new(new PromptSet([Words], [], []));

    [Fact]
    public void A_negative_is_read_as_its_positive()
    {
        var page = InBlackAndWhite(test.NewForm().Writer.Scan(1));
        TensorPrimitives.OnesComplement<byte>(page.Pixels, page.Pixels);

        Assert.Equal(1, test.Feed(ColourImage.From(page)).Accepted);
    }

    [Fact]
    public void A_despeckled_page_is_doubted_as_a_whole()
    {
        var page = InBlackAndWhite(test.NewForm().Writer.Scan(1));
        foreach (var speck in Components.Of(Region.DarkerThan(page, 1))
            .Where(mark => mark.Box is { Width: < 9, Height: < 9 }))
        {
            speck.Paint(page, GreyImage.White);
        }

        Assert.Contains("despeckling", ReasonOf(ColourImage.From(page)));
    }

    [Fact]
    public void A_fax_is_doubted_as_a_whole() => Assert.Contains(
        "as a fax is", ReasonOf(ColourImage.From(InBlackAndWhite(test.NewForm().Writer.Scan(1, dpi: 120)))));

    [Theory]
    [InlineData("ىٮٮ سحر حٮر ٮٮٮ دٮح صٮط عصٮ حدٮ ٮحٮ ٮعص", "lack their dots")]
    [InlineData("نافذة مدرسة طاولة حديقة سيارة مكتبة جزيرة شجاعة قافلة ثقافة", "do not fit their texts")]
    public void A_page_whose_cells_mostly_fail_lets_none_pass_by_luck(string written, string cause)
    {
        var (writer, _) = test.NewForm();
        foreach (var (cell, text) in test.Printed.Design.Pages[0].Cells.Zip(written.Split(' ')).Skip(1))
        {
            writer.Writes[cell.Id] = text;
        }

        Assert.Contains(cause, ReasonOf(writer.Scan(1)));
    }

    public void Dispose() => test.Dispose();

    private static GreyImage InBlackAndWhite(ColourImage scan)
    {
        var page = GreyImage.Blank(scan.Width, scan.Height);
        Region.DarkerThan(scan.ToGrey(), 200).Paint(page, 0);
        return page;
    }

    private string ReasonOf(ColourImage scan) => $"{Assert.Single(test.Feed(scan).Review).Reason}";
}
