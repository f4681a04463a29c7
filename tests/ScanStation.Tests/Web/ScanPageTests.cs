using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Playwright;
using ScanStation.Dataset;
using ScanStation.Imaging;

namespace ScanStation.Tests.Web;

[Collection(nameof(BrowserTest))]
public sealed class ScanPageTests : BrowserTest
{
    [SkippableFact]
    public async Task An_empty_station_gets_its_manager_and_scans_over_the_network_through_a_jam_under_https()
    {
        using var scanner = new StubEscl();
        var pages = TwoFormsWithoutCodes().ConvertAll(page => Png.Encode(page));
        scanner.Load([pages[0], null, .. pages[1..]]);
        (Served.Scheme, SignsIn) = ("https", false);
        await OpenAsync("/", $"ScanStation__Web__Certificate={Certificate()}");

        await Page.GetByLabel("Name").FillAsync("first");
        await Page.GetByLabel("Password").FillAsync(ServedStation.Password);
        await Page.GetByLabel("Type it again").FillAsync("something else");
        await PressAsync("Enter", thenSee: "The two passwords differ");
        await Page.GetByLabel("Password").FillAsync(ServedStation.Password);
        await Page.GetByLabel("Type it again").FillAsync(ServedStation.Password);
        await PressAsync("Enter", thenSee: "Network scanners");

        await Page.GetByText("Network scanners").ClickAsync();
        await Page.GetByLabel("Its address").FillAsync(scanner.Address);
        await PressAsync("Enter", thenSee: $"Stub ({scanner.Address})");

        await ScanThroughAJamAsync(scanner.Id, clear: () => scanner.IsJammed = false);
        Assert.Equal(pages[0], File.ReadAllBytes(Listing.Pages(Test.Station).First().Original));
    }

    [SkippableFact]
    public async Task A_twain_stack_goes_on_after_a_jam_and_its_form_stays_whole()
    {
        StubDsm.BuildForLinux(Test.Folder.Path);
        foreach (var (i, page) in TwoFormsWithoutCodes().Index())
        {
            File.WriteAllBytes(Test.Folder[$"log.{i + 1}"], AsBitmap(page));
        }

        await OpenAsync(
            "/",
            $"LD_LIBRARY_PATH={Test.Folder.Path}",
            $"STUB_DSM_LOG={Test.Folder["log"]}",
            "ScanStation__Scanning__Transfer=Native");

        await ScanThroughAJamAsync("twain:Feeds files and jams once", clear: null);
    }

    // As TWAIN hands it over: a header, then blue, green and red from the bottom row up.
    private static byte[] AsBitmap(ColourImage page)
    {
        int[] header = [40, page.Width, page.Height, (24 << 16) | 1, 0, 0, 0, 0, 0, 0];
        var stride = (3 * page.Width + 3) / 4 * 4;
        var pixels = new byte[stride * page.Height];
        for (var y = 0; y < page.Height; y++)
        {
            var row = page.Row(page.Height - 1 - y);
            for (var i = 0; i < 3 * page.Width; i++)
            {
                pixels[y * stride + i] = row[i + 2 - 2 * (i % 3)];
            }
        }

        return [.. MemoryMarshal.AsBytes(header.AsSpan()), .. pixels];
    }

    private List<ColourImage> TwoFormsWithoutCodes()
    {
        var (one, two) = (Test.NewForm(withCode: false).Writer, Test.NewForm(withCode: false).Writer);
        return [one.Scan(1), one.Scan(2), two.Scan(1), two.Scan(2)];
    }

    private async Task ScanThroughAJamAsync(string scannerId, Action clear)
    {
        await Page.Locator("[name=scanner]").SelectOptionAsync(scannerId);
        await Page.GetByText("Start scanning").ClickAsync();
        await SeeAsync("Put back sheet 2");
        await Assertions.Expect(Page.GetByText("Stop the feeder")).ToHaveCountAsync(0);

        clear?.Invoke();
        await LookAsync();
        await Page.GetByText("Start scanning", new() { Exact = true }).ClickAsync();

        Eventually.True(() => Listing.Writers(Test.Station).Count(writer => writer.Complete) == 2);
        var pages = Listing.Pages(Test.Station).ToList();
        Assert.Equal([1, 2, 1, 2], pages.Select(page => page.Page));
        Assert.Equal(pages[0].Writer, pages[1].Writer);
        Assert.Single(pages.DistinctBy(page => page.Batch));
    }

    private string Certificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var made = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
        File.WriteAllBytes(Test.Folder["station.pfx"], made.Export(X509ContentType.Pkcs12));
        return Test.Folder["station.pfx"];
    }
}
