using System.Globalization;
using ScanStation.Scanning.Hosting;

namespace ScanStation.Scanning.Tests;

/// <summary>The real scan host, in a process of its own, with the stub manager loaded into it.</summary>
public sealed class ScanHostTests : IDisposable
{
    private static readonly ScanPatience Patient = new()
    {
        FirstRetryDelay = TimeSpan.FromMilliseconds(1),
        Closing = TimeSpan.FromMinutes(1),
    };

    private readonly TempFolder folder = new();

    [SkippableFact]
    public async Task Sources_are_listed_once_even_if_two_hosts_see_them()
    {
        var host = StubHost();

        var list = await new Scanners([host, host], Patient).ListAsync(default);

        Assert.Single(list.Scanners, new ScannerInfo("twain:Stub", "Stub"));
        Assert.Empty(list.Problems);
    }

    [SkippableTheory]
    [InlineData("Memory")]
    [InlineData("Native")]
    public async Task Each_page_is_kept_before_the_next_is_asked_for(string transfer)
    {
        var kept = new KeptPages { OnPage = before => Assert.Equal(before + 1, Logged("sheet").Count()) };
        var request = new ScanRequest("twain:Stub") { Transfer = Enum.Parse<TransferMode>(transfer) };

        var result = await new Scanners([StubHost()], Patient).ScanAsync(request, kept, default);

        Assert.Equal(new ScanResult(3, 3), result);
        kept.AssertExact(3);
        Assert.Single(Logged("close"));
    }

    [SkippableTheory]
    [InlineData("Busy twice", 3)]
    [InlineData("Crashes once when opened", 2)]
    public async Task A_failure_before_paper_moves_is_retried(string source, int attempts)
    {
        Assert.Equal(new ScanResult(3, 3), await ScanAsync(source, Patient));
        Assert.Equal(attempts, Logged("open").Count());
    }

    [SkippableFact]
    public async Task Retries_come_to_an_end()
    {
        var result = await ScanAsync("Always offline", Patient);

        Assert.Equal((ScanFault.Offline, null), (result.Fault, result.SheetToPutBack));
        Assert.Equal(4, Logged("open").Count());
    }

    [SkippableTheory]
    [InlineData("Jams on sheet 2", "The paper jammed.")]
    [InlineData("Crashes on sheet 2", "crashed while scanning a page")]
    [InlineData("Hangs on sheet 2", "8 seconds while scanning a page, and was stopped. If it showed a window")]
    public async Task A_failure_after_paper_moved_names_the_sheet_and_is_not_retried(string source, string saying)
    {
        var result = await ScanAsync(source, Patient with { Step = TimeSpan.FromSeconds(8) });

        Assert.Equal(1, result.Pages);
        Assert.Contains(saying, result.Notice.English());
        Assert.Contains("Put back sheet 2", result.Notice.English());
        Assert.Single(Logged("open"));
    }

    [SkippableTheory]
    [InlineData("Hangs when disabled")]
    [InlineData("Hangs when closed")]
    public async Task A_hang_after_the_last_page_loses_nothing(string source) =>
        Assert.Equal(new ScanResult(3, 3), await ScanAsync(source, Patient with { Closing = TimeSpan.FromSeconds(1) }));

    [SkippableFact]
    public async Task A_cancel_ends_even_a_driver_that_hangs()
    {
        using var cancellation = new CancellationTokenSource();
        var patience = Patient with { Closing = TimeSpan.FromSeconds(1) };
        var scan = ScanAsync("Hangs when opened", patience, cancellation.Token);
        while (!scan.IsCompleted && !Logged("open").Any())
        {
            await Task.Delay(20);
        }

        await cancellation.CancelAsync();

        Assert.Equal(ScanFault.Cancelled, (await scan).Fault);
    }

    [SkippableFact]
    public async Task A_full_disk_stops_the_feeder_and_closes_the_scanner()
    {
        var full = new ScanException(ScanFault.NotKept, "No space left.");
        var kept = new KeptPages { OnPage = before => _ = before == 0 ? 0 : throw full };

        var result = await new Scanners([StubHost()], Patient).ScanAsync(new ScanRequest("twain:Stub"), kept, default);

        Assert.Equal((ScanFault.NotKept, 2), (result.Fault, result.SheetToPutBack));
        Assert.Contains("No space left.", result.Notice.English());
        Assert.Equal((2, 1), (Logged("sheet").Count(), Logged("close").Count()));
    }

    [SkippableFact]
    public async Task A_scanner_that_one_host_cannot_reach_is_sought_in_the_next()
    {
        HostProgram missing = new(DriverKind.Twain, folder["no such host"], []);
        HostProgram crashing = new(DriverKind.Twain, Needs.Program("false"), []);
        var scanners = new Scanners(
            [missing, crashing, HostProgram.Native(DriverKind.LegacyTwain), StubHost()], Patient);

        Assert.Equal(new ScanResult(3, 3), await scanners.ScanAsync(new("twain:Stub"), new KeptPages(), default));
    }

    [SkippableFact]
    public async Task The_host_that_a_scanner_prefers_is_asked_first()
    {
        var other = StubHost("other log") with { Is32Bit = true };
        var request = new ScanRequest("twain:Stub") { Host = HostKind.Twain64 };

        await new Scanners([other, StubHost()], Patient).ScanAsync(request, new KeptPages(), default);

        Assert.Single(Logged("open"));
        Assert.False(File.Exists(folder["other log"]));
    }

    [SkippableFact]
    public async Task The_list_says_which_managers_answered_and_blames_none_that_is_not_needed()
    {
        var list = await new Scanners([HostProgram.Native(DriverKind.LegacyTwain), StubHost()], Patient)
            .ListAsync(default);

        Assert.Collection(
            list.Managers.Select(Notices.English),
            legacy => Assert.StartsWith("twain_32.dll did not answer. This TWAIN manager is not installed", legacy),
            stub => Assert.StartsWith("libtwaindsm.so answered", stub));
        Assert.Empty(list.Problems);
    }

    [Theory]
    [InlineData("fi-7160", "WIA-fi-7160", "fi-7160")]
    [InlineData("WIA-fi-7160", "WIA-fi-7160")]
    [InlineData(null, "fi-7160", "DR-C225")]
    [InlineData(null, "fi-7160", "WIA-fi-7160", "WIA-DR-C225")]
    public void A_scanner_and_its_twin_count_as_one(string? meant, params string[] names) => Assert.Equal(
        meant, new ScannerList([.. names.Select(name => new ScannerInfo(name, name))], []).Only()?.Name);

    [SkippableFact]
    public async Task The_call_that_crashes_a_driver_is_the_last_in_the_log()
    {
        var kept = new KeptPages();
        var request = new ScanRequest("twain:Crashes when enabled") { IsTest = true };

        await new Scanners([StubHost()], Patient).ScanAsync(request, kept, default);

        Assert.Contains("Capability/Set XResolution -> Success -> asked=300", string.Concat(kept.Calls));
        Assert.Equal("UserInterface/EnableDs", kept.Calls[^1]);
    }

    [SkippableFact]
    public async Task A_sane_scanner_that_must_be_asked_to_feel_for_double_feeds_is_asked()
    {
        StubDsm.BuildSane(folder.Path);
        var host = StubHost() with { Driver = DriverKind.Sane };

        var result = await new Scanners([host], Patient).ScanAsync(new("sane:stub"), new KeptPages(), default);

        Assert.Equal((ScanFault.Jam, 2), (result.Fault, result.SheetToPutBack));
    }

    [SkippableTheory]
    [InlineData("twain:Nobody")]
    [InlineData("wia:Stub")]
    [InlineData("twain:")]
    public async Task An_unknown_scanner_is_named(string id)
    {
        var result = await new Scanners([StubHost()], Patient).ScanAsync(new(id), new KeptPages(), default);

        Assert.Contains($"There is no scanner \"{id}\"", result.Notice.English());
    }

    [Theory]
    [InlineData(new byte[] { 255, 255, 255, 127 })]
    [InlineData(new byte[] { 2, 0, 0, 0, (byte)'{', (byte)'}' })]
    [InlineData(new byte[] { 2, 0, 0, 0, (byte)'{' })]
    public Task Nonsense_on_the_pipe_counts_as_a_lost_host(byte[] bytes) =>
        Assert.ThrowsAnyAsync<IOException>(() => new HostChannel(new MemoryStream(bytes)).ReceiveAsync(default));

    public void Dispose()
    {
        Assert.All(Logged("open"), host => Assert.False(Directory.Exists($"/proc/{host}"), "A host was left running."));
        folder.Dispose();
    }

    private Task<ScanResult> ScanAsync(
        string source, ScanPatience patience, CancellationToken cancellation = default) =>
        new Scanners([StubHost()], patience).ScanAsync(new($"twain:{source}"), new KeptPages(), cancellation);

    [SkippableFact]
    public async Task A_service_scans_through_the_helper_of_whoever_is_logged_on()
    {
        var (name, request) = ($"test-{Guid.NewGuid():N}", new ScanRequest("twain:Stub"));
        using var service = new HelperPipe(name);
        var scanners = new Scanners([StubHost() with { Executable = "not ours to start", Helper = service }], Patient);
        Task<ScanResult> ScanAsync() => scanners.ScanAsync(request, new KeptPages(), default);
        Assert.Equal(ScanFault.NobodyLoggedOn, (await ScanAsync()).Fault);

        foreach (var _ in Enumerable.Range(0, 2))
        {
            using var logOff = new CancellationTokenSource();
            var helper = new LogOnHelper(name, [StubHost()]).RunAsync(logOff.Token);
            Eventually.True(() => service.HasHelper);
            Assert.NotEmpty((await scanners.ListAsync(default)).Scanners);
            Assert.Equal(new ScanResult(3, 3), await ScanAsync());

            await logOff.CancelAsync();
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => helper);
            Eventually.True(() => !service.HasHelper);
        }
    }

    private HostProgram StubHost(string log = "log")
    {
        StubDsm.BuildForLinux(folder.Path);
        var host = HostProgram.Native(DriverKind.Twain);
        string[] environment = [$"LD_LIBRARY_PATH={folder.Path}", $"STUB_DSM_LOG={folder[log]}"];
        return new(DriverKind.Twain, Needs.Program("env"), [.. environment, host.Executable, .. host.Arguments]);
    }

    /// <summary>The id of the process, for each time that the stub noted this event.</summary>
    private IEnumerable<int> Logged(string name) =>
        from line in File.Exists(folder["log"]) ? File.ReadAllLines(folder["log"]) : []
        where line.StartsWith(name + " ", StringComparison.Ordinal)
        select int.Parse(line[name.Length..], CultureInfo.InvariantCulture);
}
