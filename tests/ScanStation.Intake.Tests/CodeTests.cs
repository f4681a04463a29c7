using ScanStation.Dataset;
using ScanStation.Forms;
using ScanStation.TestStations;

namespace ScanStation.Intake.Tests;

public sealed class CodeTests
{
    [Fact]
    public void A_code_whose_modules_mislead_the_search_for_its_corners_is_read()
    {
        using var test = new TestStation();
        test.NewForm();

        test.Feed(test.WriterOf(new Form("EM2E4E-0001", 1, HasCode: true)).Scan(1, turnDegrees: 2, dpi: 200));

        Assert.Equal("EM2E4E-0001", Assert.Single(Listing.Pages(test.Station)).Writer);
    }
}
