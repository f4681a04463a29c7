using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging.Abstractions;
using ScanStation.Dataset;
using ScanStation.Imaging;
using ScanStation.Scanning;
using ScanStation.Service;
using ScanStation.Settings;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Tests.Service;

/// <summary>From a simulated scanner into the station, by the command and by the service.</summary>
public sealed class ScanTests : IDisposable
{
    private readonly TestStation test = new();

    public ScanTests() => Needs.Program("scanimage");

    private List<ListedPage> Pages => [.. Listing.Pages(test.Station)];

    [SkippableFact]
    public void Scanners_of_both_kinds_are_listed_as_json_whatever_a_driver_prints()
    {
        StubDsm.BuildForLinux(test.Folder.Path);

        var ids = Run("scanners", "--json").Expect(0).Json.EnumerateArray()
            .Select(scanner => $"{scanner.GetProperty("id")}");

        Assert.Superset(new HashSet<string> { "twain:Stub", "sane:test:0" }, ids.ToHashSet());
        Assert.Contains("Choose a scanner with --scanner", Run("scan").Expect(1).Errors);
    }

    [SkippableFact]
    public void After_a_jam_the_feeder_gives_its_ten_sheets_and_the_batch_records_the_scanner()
    {
        Needs.SlowTests();
        var jammed = Run("scan", "--scanner", "sane:test:0", "--option", "read-return-value=SANE_STATUS_JAMMED");
        Assert.Contains("The paper jammed", jammed.Expect(1).Errors);
        Assert.Empty(Pages);

        // The device draws a test pattern, which is no form.
        var scanned = Run("scan", "--scanner", "sane:test:0", "--json").Expect(3).Json;

        Assert.Equal((10, 10), (scanned.GetProperty("pagesScanned").GetInt32(), Pages.Count));
        using var db = test.Station.OpenDb();
        var batch = Assert.Single(db.Batches);
        Assert.Equal(("sane:test:0", BatchState.Finished), (batch.Scanner, batch.State));
        Assert.Contains("\"resolution\":\"300\"", batch.ScannerSettings);
    }

    [SkippableFact]
    public void A_filled_form_is_scanned_into_samples_and_kept_without_loss()
    {
        var (writer, serial) = test.NewForm();
        using var form = writer.Scan(1);
        var header = Encoding.ASCII.GetBytes($"P6\n{form.Width} {form.Height}\n255\n");
        File.WriteAllBytes(test.Folder["form.ppm"], [.. header, .. form.Pixels]);

        Run("scan", "--scanner", "sane:pnm:0", "--option", $"filename={test.Folder["form.ppm"]}").Expect(0);

        var samples = Listing.Samples(test.Station, serial).Where(sample => sample.Status != SampleStatus.Empty);
        Assert.Equal(TestStation.Prompts.LigativeVariants[0].Order(), samples.Select(sample => sample.Text).Order());
        using var original = ImageFile.Open(Pages[0].Original).ReadFrame(0);
        Assert.Equal(new Resolution(300, 300), original.Resolution);
        Assert.True(original.Image.Pixels.SequenceEqual(form.Pixels));
    }

    [SkippableFact]
    public void A_test_reports_every_call_and_what_the_sheet_shows_and_stores_no_page()
    {
        var zip = test.Folder["report.zip"];

        var said = Run("scanners", "test", "--scanner", "sane:test:0", "--out", zip).Expect(0).Output;

        Assert.Matches("Edges +Doubted +The picture is 50 by 50 mm", said);
        Assert.Empty(Pages);
        using var report = ZipFile.OpenRead(zip);
        string Text(string name) => new StreamReader(report.GetEntry(name).Open()).ReadToEnd();
        Assert.Equal(["report.txt", "report.json", "calls-sane.txt"], report.Entries.Select(entry => entry.Name));
        Assert.Contains("\"resolution\": \"300\"", Text("report.json"));
        Assert.Contains("sane_control_option/Set/mode -> Good -> asked=Color", Text("calls-sane.txt"));
        Assert.Single(Regex.Matches(Text("calls-sane.txt"), "sane_start"));

        var jammed = Run(
            "scanners", "test", "--scanner", "sane:test:0", "--out", test.Folder["jam.zip"],
            "--option", "read-return-value=SANE_STATUS_JAMMED");
        Assert.Contains("The paper jammed", jammed.Expect(1).Output);
    }

    [SkippableFact]
    public void The_way_that_passes_the_test_is_used_from_then_on()
    {
        Needs.SlowTests();
        StubDsm.BuildForLinux(test.Folder.Path);
        string[] scanner = ["--scanner", "twain:Only native"];
        Run(["scan", .. scanner]).Expect(1);

        var report = Run(["scanners", "test", .. scanner, "--out", test.Folder["report.zip"], "--json"]).Expect(0).Json;

        var ways = report.GetProperty("ways").EnumerateArray();
        Assert.Equal([false, true], ways.Select(way => way.GetProperty("works").GetBoolean()));
        Assert.NotEqual(1, Run(["scan", .. scanner]).Status);
        Assert.Equal(3, Pages.Count);
    }

    [SkippableFact]
    public void An_account_that_cannot_open_the_station_can_list_and_test()
    {
        File.WriteAllText(test.Folder["closed"], "a file where the station should be");
        ProgramResult RunWithoutStation(params string[] arguments) =>
            ChildProgram.ScanStation(arguments, $"ScanStation__Data={test.Folder["closed"]}").Finish().Expect(0);

        Assert.Contains("sane:test:0", RunWithoutStation("scanners").Output);
        Assert.Contains(
            "test on its Scan page",
            RunWithoutStation("scanners", "test", "--scanner", "sane:test:0", "--out", test.Folder["r.zip"]).Output);
    }

    [SkippableFact]
    public void A_stack_goes_on_in_the_same_batch_after_a_jam()
    {
        Needs.SlowTests();
        StubDsm.BuildForLinux(test.Folder.Path);
        string[] scan = ["scan", "--scanner", "twain:Jams once on sheet 2"];

        Assert.Contains("Put back sheet 2", Run(scan).Expect(1).Errors);
        Assert.Single(Pages);
        Assert.NotEqual(1, Run(scan).Status);

        Assert.Equal(4, Pages.Count);
        Assert.Single(Pages.DistinctBy(page => page.Batch));
    }

    [SkippableFact]
    public void A_host_does_not_outlive_a_killed_station_and_the_finished_page_is_kept()
    {
        Needs.SlowTests();
        StubDsm.BuildForLinux(test.Folder.Path);
        using var scan = Start("scan", "--scanner", "twain:Hangs on sheet 2");
        Eventually.True(() => Pages.Count == 1);
        var host = File.ReadLines(test.Folder["log"]).First().Split(' ')[1];
        Assert.Contains("already scanning", Run("scan", "--scanner", "twain:Hangs on sheet 2").Expect(1).Errors);

        scan.Signal("KILL");

        Eventually.True(
            () => !File.Exists($"/proc/{host}/exe") || new FileInfo($"/proc/{host}/exe").LinkTarget is null);
        Assert.True(File.Exists(Pages[0].Original));
    }

    [SkippableFact]
    public async Task The_service_scans_one_stack_at_a_time_and_can_be_cancelled()
    {
        SaneTestDevices.Use();
        var slow = new ScannerSettings { Id = "sane:test:0", Options = { ["read-delay"] = "yes" } };
        slow.Options["read-delay-duration"] = "50000";
        var settings = new StationSettings { Scanning = { Scanners = [slow] } };
        using var desk = new ScanRunner(test.Station, settings, NullLogger<ScanRunner>.Instance);
        Assert.Contains((await desk.ListAsync()).Scanners, scanner => scanner.Id == slow.Id);

        Assert.True(desk.Start(slow.Id));
        Assert.False(desk.Start(slow.Id));
        Eventually.True(() => desk.Progress.PagesScanned > 0);
        desk.Cancel();
        Eventually.True(() => !desk.IsBusy);

        Assert.Equal(ScanFault.Cancelled, desk.Progress.Fault);
        Assert.Equal(Pages.Count + 1, desk.Progress.SheetToPutBack);
    }

    public void Dispose() => test.Dispose();

    private ProgramResult Run(params string[] arguments) => Start(arguments).Finish();

    private ChildProgram Start(params string[] arguments) => ChildProgram.ScanStation(
        [.. arguments, "--data", test.Station.Folder],
        $"LD_LIBRARY_PATH={test.Folder.Path}",
        $"STUB_DSM_LOG={test.Folder["log"]}");
}
