using System.Text;
using ScanStation.Scanning.Hosting;

namespace ScanStation.Scanning.Tests;

/// <summary>SANE's own simulated devices, through the real scan host.</summary>
public sealed class SaneTests
{
    private readonly KeptPages kept = new();

    [SkippableFact]
    public async Task Devices_are_listed_with_their_ids()
    {
        var list = await Sane().ListAsync(default);

        Assert.Equal(["sane:pnm:0", "sane:pnm:1", "sane:test:0"], list.Scanners.Select(scanner => scanner.Id).Order());
    }

    [SkippableFact]
    public async Task The_feeder_is_the_default_and_gives_its_ten_sheets()
    {
        Assert.Equal(new ScanResult(10, 10), await ScanAsync("test:0"));
        Assert.All(kept.Pages, page => Assert.Equal((590, 590), (page.Width, page.Height)));
        Assert.Equal(("Color", "300"), (kept.Setup.Settings["mode"], kept.Setup.Settings["resolution"]));
    }

    [SkippableFact]
    public async Task The_glass_gives_one_page() =>
        Assert.Equal(new ScanResult(1, 1), await ScanAsync("test:0", PaperSource.Glass));

    [SkippableTheory]
    [InlineData("JAMMED", "The paper jammed. Clear the feeder. Put the whole stack back.")]
    [InlineData("COVER_OPEN", "cover is open")]
    [InlineData("NO_DOCS", "feeder is empty")]
    [InlineData("CANCELLED", "cancelled")]
    [InlineData("EOF", "by 0 pixels")]
    public async Task A_fault_keeps_no_partial_page(string status, string saying)
    {
        var result = await ScanAsync("test:0", options: $"read-return-value=SANE_STATUS_{status}");

        Assert.Contains(saying, result.Notice.English());
        Assert.Empty(kept.Pages);
    }

    [SkippableTheory]
    [InlineData("resolution=200", "\"test:0\" gives 200 DPI")]
    [InlineData("mode=Gray", "\"test:0\" gives the mode \"Gray\"")]
    [InlineData("depth=16", "\"test:0\" gives 16-bit")]
    [InlineData("colour=blue", "does not take the option colour=blue")]
    public async Task Another_format_is_refused_by_name(string option, string saying) =>
        Assert.Contains(saying, (await ScanAsync("test:0", options: option)).Notice.English());

    [SkippableFact]
    public async Task Duplex_is_refused_on_a_feeder_that_has_one_side() =>
        Assert.Equal(ScanFault.Refused, (await ScanAsync("test:0", PaperSource.Duplex)).Fault);

    [SkippableFact]
    public async Task An_unknown_device_is_not_found() =>
        Assert.Equal(ScanFault.NotFound, (await ScanAsync("test:7")).Fault);

    [SkippableTheory]
    [InlineData("three-pass=no")]
    [InlineData("three-pass=yes")]
    [InlineData("hand-scanner=yes")]
    public async Task A_picture_comes_through_exactly(string option)
    {
        using var folder = new TempFolder();
        var header = Encoding.ASCII.GetBytes($"P6\n{StubDsm.Width} {StubDsm.Height}\n255\n");
        File.WriteAllBytes(folder["page.ppm"], [.. header, .. StubDsm.Pixels(0)]);

        var result = await ScanAsync("pnm:0", PaperSource.Auto, $"filename={folder["page.ppm"]}", option);

        Assert.Null(result.Notice.English());
        kept.AssertExact(1);
    }

    private static Scanners Sane()
    {
        Needs.Program("scanimage");
        SaneTestDevices.Use();
        return new Scanners([HostProgram.Native(DriverKind.Sane)], new ScanPatience());
    }

    private Task<ScanResult> ScanAsync(string device, PaperSource source = PaperSource.Auto, params string[] options)
    {
        var request = new ScanRequest($"sane:{device}")
        {
            Source = source,
            Options = options.Select(option => option.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]),
        };
        return Sane().ScanAsync(request, kept, default);
    }
}
