using System.Xml.Linq;
using ScanStation.Scanning.Escl;

namespace ScanStation.Scanning.Tests;

public sealed class EsclTests
{
    private static readonly ScanPatience Patient = new() { Poll = TimeSpan.FromMilliseconds(20), Retries = 1 };

    private readonly KeptFiles kept = new();

    [Theory]
    [InlineData(EsclQuirk.None)]
    [InlineData(EsclQuirk.WantsLocalhost)]
    [InlineData(EsclQuirk.SlowToScan)]
    [InlineData(EsclQuirk.WrongHostInLocation)]
    [InlineData(EsclQuirk.CutOffLocation)]
    [InlineData(EsclQuirk.EmptyWhenAskedAtOnce)]
    [InlineData(EsclQuirk.NotFoundMeansWait)]
    [InlineData(EsclQuirk.GoneMeansWait)]
    [InlineData(EsclQuirk.ConflictMeansEmpty)]
    [InlineData(EsclQuirk.DislikesGoodbye)]
    [InlineData(EsclQuirk.ProcessingMeansEmpty)]
    [InlineData(EsclQuirk.LowerCaseDoctype)]
    [InlineData(EsclQuirk.OtherNamespace)]
    [InlineData(EsclQuirk.BusyAtFirst)]
    public async Task A_stack_comes_through_whole(EsclQuirk quirk)
    {
        using var scanner = new StubEscl(quirk);
        scanner.Load(Page(1), Page(2), Page(3));

        Assert.Equal(new ScanResult(3, 3), await ScanAsync(scanner));

        Assert.Equal([Page(1), Page(2), Page(3)], kept.Files);
        Assert.Equal(quirk != EsclQuirk.DislikesGoodbye, scanner.Calls.Last().Contains("DELETE"));
    }

    [Theory]
    [InlineData("Auto", 2, 2, "Feeder", "false")]
    [InlineData("Duplex", 2, 1, "Feeder", "true")]
    [InlineData("Glass", 1, 1, "Platen", "")]
    public async Task It_asks_for_300_dpi_in_colour_in_the_best_format(
        string source, int pages, int sheets, string input, string duplex)
    {
        using var scanner = new StubEscl();
        scanner.Load(Page(1), Page(2));

        Assert.Equal(new ScanResult(pages, sheets), await ScanAsync(scanner, Enum.Parse<PaperSource>(source)));

        var asked = XElement.Parse(scanner.Settings);
        string[] names = ["InputSource", "Duplex", "XResolution", "ColorMode", "DocumentFormat", "Width", "Height"];
        Assert.Equal(
            [input, duplex, "300", "RGB24", "image/png", "2480", "3500"], names.Select(name => asked.Text(name) ?? ""));
    }

    [Theory]
    [InlineData(EsclQuirk.BreaksOffPage2, 1, "NetworkScannerSilent", 2)]
    [InlineData(EsclQuirk.SendsEmptyPage2, 1, "NetworkScannerSilent", 2)]
    [InlineData(EsclQuirk.CancelledAtPanel, 1, "EndedAtScanner", 2)]
    [InlineData(EsclQuirk.SendsWebPage, 0, "NotAPicture", 1)]
    [InlineData(EsclQuirk.Only200Dpi, 0, "Substituted", null)]
    public async Task A_fault_is_named_with_the_sheet_to_put_back(EsclQuirk quirk, int pages, string cause, int? sheet)
    {
        using var scanner = new StubEscl(quirk);
        scanner.Load(Page(1), Page(2), Page(3));

        var result = await ScanAsync(scanner);

        Assert.Equal((pages, cause, sheet), (kept.Files.Count, $"{result.Cause.Kind}", result.SheetToPutBack));
    }

    [Theory]
    [InlineData(EsclQuirk.CallsEmptyJammed)]
    [InlineData(EsclQuirk.ProcessingMeansEmpty)]
    public async Task An_empty_feeder_is_called_empty(EsclQuirk quirk)
    {
        using var scanner = new StubEscl(quirk);

        Assert.Equal(ScanFault.FeederEmpty, (await ScanAsync(scanner)).Fault);
    }

    [Fact]
    public async Task A_jam_between_the_sides_of_a_sheet_names_that_sheet()
    {
        using var scanner = new StubEscl();
        scanner.Load(Page(1), Page(2), Page(3), null, Page(4));

        var result = await ScanAsync(scanner, PaperSource.Duplex);

        Assert.Equal((ScanFault.Jam, 3, 2), (result.Fault, result.Pages, result.SheetToPutBack));
    }

    [Fact]
    public async Task Cancelling_finishes_the_sheet_in_hand_and_ends_the_job()
    {
        using var scanner = new StubEscl();
        using var cancel = new CancellationTokenSource();
        scanner.Load(Page(1), Page(2), Page(3), Page(4));
        kept.OnKept = cancel.Cancel;

        var result = await ScanAsync(scanner, PaperSource.Duplex, cancel.Token);

        Assert.Equal((ScanFault.Cancelled, 2, 2), (result.Fault, result.Pages, result.SheetToPutBack));
        Assert.StartsWith("DELETE", scanner.Calls.Last());
    }

    [Fact]
    public async Task Only_added_scanners_are_listed_and_one_that_is_off_by_its_address()
    {
        using var scanner = new StubEscl();
        var off = new StubEscl();
        var (offId, offAddress) = (off.Id, off.Address);
        off.Dispose();
        var scanners = new Scanners([new NetworkScanners([scanner.Id, offId])], Patient);

        var list = await scanners.ListAsync(default);

        Assert.Equal([new(scanner.Id, $"Stub ({scanner.Address})"), new(offId, offAddress)], list.Scanners);
    }

    [Theory]
    [InlineData(" 192.0.2.7 ", "escl:http://192.0.2.7/eSCL")]
    [InlineData("https://Scanner:8443", "escl:https://scanner:8443/eSCL")]
    [InlineData("escl:http://scanner/eSCL/", "escl:http://scanner/eSCL")]
    [InlineData("http://scanner/", "escl:http://scanner/")]
    [InlineData("file:///etc", "")]
    [InlineData("my scanner", "")]
    public void An_address_is_taken_as_people_type_it(string typed, string id) =>
        Assert.Equal(id, NetworkScanners.IdOf(typed) ?? "");

    private static byte[] Page(byte number) => [0x89, (byte)'P', (byte)'N', (byte)'G', number];

    private Task<ScanResult> ScanAsync(
        StubEscl scanner, PaperSource source = PaperSource.Auto, CancellationToken cancellation = default) =>
        new Scanners([new NetworkScanners([])], Patient)
            .ScanAsync(new ScanRequest(scanner.Id) { Source = source }, kept, cancellation);

    private sealed class KeptFiles : IPageReceiver
    {
        public List<byte[]> Files { get; } = [];

        public Action OnKept { get; set; }

        public void Configured(ScannerSetup setup) => Assert.Empty(Files);

        public void Keep(RawPage page) => Assert.Fail("A network scanner sends files.");

        public int Keep(byte[] file, string extension)
        {
            Files.Add(file);
            OnKept?.Invoke();
            return 1;
        }

        public void Warn(ScanNotice warning) => Assert.Fail($"{warning}");
    }
}
