using System.Net;
using System.Net.Sockets;
using System.Reflection.PortableExecutable;
using System.Runtime.Loader;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using ScanStation.Imaging;
using ScanStation.Store;
using ScanStation.Store.Storage;
using ScanStation.TestStations;

namespace ScanStation.Tests.Installer;

[Collection(nameof(MsiTests))]
public sealed class MsiTests : IDisposable
{
    private const string Program = @"C:\Program Files\ScanStation\scanstation.exe";
    private const string Data = "ProgramData/ScanStation/data";
    private const string Settings = "ProgramData/ScanStation/appsettings/appsettings.json";

    private static readonly string Msi = Path.Combine(Checkout.Root, "installer/out/ScanStation.msi");

    private readonly TestStation test = new();
    private readonly HttpClient http = new() { BaseAddress = FreeAddress(), Timeout = TimeSpan.FromSeconds(20) };
    private WineMachine windows;

    /// <summary>Wine puts it in the user's Start menu, and Windows in everyone's.</summary>
    private string[] Links => Directory.GetFiles(
        windows[""],
        "ScanStation.url",
        new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint });

    /// <summary>One test, since each step needs the one before it, and the first takes minutes.</summary>
    [SkippableFact]
    public void The_installer_installs_serves_scans_upgrades_and_uninstalls_under_Wine()
    {
        Needs.SlowTests();
        Needs.Program("wixl");
        Needs.Program("msibuild");
        Needs.Program("x86_64-w64-mingw32-gcc");
        Needs.That(WineMachine.IsInstalled, "needs Debian's wine64");
        new ChildProgram(Path.Combine(Checkout.Root, "installer/build"), []).Finish().Expect(0);
        windows = new WineMachine(
            $"ScanStation__Urls={http.BaseAddress}",
            "ScanStation__Inbox__QuietSeconds=0.2",
            @"STUB_DSM_LOG=C:\stub.log");

        Install();
        CheckThe32BitHost();
        CheckThatShadowStacksAreOff();
        var serial = ReadAFormFromTheInbox();
        ScanThroughTheMessagePump();
        ScanThroughTheHelper();
        RunTheDemoAndExportOverAHeldFile();

        File.AppendAllText(windows[Settings], "// The lab's own line.\n");
        var settings = File.ReadAllText(windows[Settings]);
        var upgrade = Upgrade();
        Assert.Contains(serial, windows.Run(Program, "writers", "--json").Expect(0).Output);
        Assert.Equal(settings, File.ReadAllText(windows[Settings]));

        Uninstall(upgrade);
        Assert.Contains(
            serial, ChildProgram.ScanStation(["writers", "--data", windows[Data]]).Finish().Expect(0).Output);
        Assert.Equal(settings, File.ReadAllText(windows[Settings]));
    }

    public void Dispose()
    {
        windows?.Dispose();
        http.Dispose();
        test.Dispose();
    }

    private static Uri FreeAddress()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return new Uri($"http://{listener.LocalEndpoint}");
    }

    private void Install()
    {
        windows.Run("msiexec", "/i", Msi, "/qn").Expect(0);

        Eventually.True(IsHealthy);
        var service = windows.Run("reg", "query", @"HKLM\System\CurrentControlSet\Services\ScanStation").Output;
        Assert.Matches(@"Start\s+REG_DWORD\s+0x2", service);
        Assert.Contains(@"NT SERVICE\ScanStation", service);
        Assert.Contains("Start Menu", Assert.Single(Links));

        // Wine ignores these two, so only the installer's wish can be checked.
        Assert.Contains("failure ScanStation reset= 86400 actions= restart/", Table("CustomAction"));
        Assert.Contains("StationFolder\tCreateFolder\tO:BAD:P", Table("MsiLockPermissionsEx"));
        Assert.Contains($"FA;;;{Privacy.ServiceAccount})", Table("MsiLockPermissionsEx"));
    }

    private static string Table(string name) => new ChildProgram("msiinfo", ["export", Msi, name]).Finish().Output;

    private void CheckThe32BitHost()
    {
        foreach (var name in new[] { "ScanStation.ScanHost.exe", "coreclr.dll" })
        {
            using var file = new PEReader(File.OpenRead(windows[$"Program Files/ScanStation/x86/{name}"]));
            Assert.Equal(Machine.I386, file.PEHeaders.CoffHeader.Machine);
        }

        using var binding = File.OpenRead(windows["Program Files/ScanStation/x86/ScanStation.Scanning.dll"]);
        var assembly = new AssemblyLoadContext("x86").LoadFromStream(binding);
        Assert.All(TwainSizes.Specified, specified => Assert.Equal(
            specified.X86, TwainSizes.SizeOf(assembly.GetType($"{TwainSizes.Namespace}.{specified.Name}"), 4)));
    }

    private void CheckThatShadowStacksAreOff()
    {
        const DebugDirectoryEntryType extendedCharacteristics = (DebugDirectoryEntryType)20;
        foreach (var name in new[] { "scanstation.exe", "ScanStation.ScanHost.exe", "x86/ScanStation.ScanHost.exe" })
        {
            var bytes = File.ReadAllBytes(windows[$"Program Files/ScanStation/{name}"]);
            using var file = new PEReader(new MemoryStream(bytes));
            Assert.DoesNotContain(
                file.ReadDebugDirectory(),
                entry => entry.Type == extendedCharacteristics && (bytes[entry.DataPointer] & 1) != 0);
        }
    }

    private void RunTheDemoAndExportOverAHeldFile()
    {
        var demo = windows.Run(Program, "demo", "--no-serve", "--json", "--data", "C:/demo").Expect(0).Json;
        Assert.Equal(10, demo.GetProperty("export").GetProperty("writers").GetInt32());

        var source = Path.Combine(Checkout.Root, "tests/ScanStation.Testing/hold-file.c");
        new ChildProgram("x86_64-w64-mingw32-gcc", ["-o", windows["hold.exe"], source]).Finish().Expect(0);
        var holding = Task.Run(() => windows.Run("C:/hold.exe", "C:/demo/exports/kraken/manifest.json", "C:/held"));
        Eventually.True(() => File.Exists(windows["held"]));
        windows.Run(
            Program, "export", "--format", "kraken", "--where", "writer=nobody", "--out", "C:/demo/exports/kraken",
            "--data", "C:/demo").Expect(0);
        holding.Result.Expect(0);
        Assert.Contains("nobody", File.ReadAllText(windows["demo/exports/kraken/manifest.json"]));
    }

    private string ReadAFormFromTheInbox()
    {
        // The form is printed from this side of Wine. Locks do not cross it, so the service waits.
        windows.Run("net", "stop", "ScanStation").Expect(0);
        var station = Station.Open(windows[Data]);
        var form = FormPrinter.Register(station, test.Printed, count: 1, withCodes: true).Forms[0];
        SqliteConnection.ClearAllPools();
        windows.Run("net", "start", "ScanStation").Expect(0);
        Eventually.True(IsHealthy);

        var writer = test.WriterOf(form);
        File.Copy(test.Save(writer.Scan(1)), windows[$"{Data}/inbox/page 1.tif"]);
        File.Copy(test.Save(writer.Scan(2)), windows[$"{Data}/inbox/page 2.tif"]);

        Eventually.True(() => Folders.TextIn(windows[$"{Data}/logs"]).Contains("has 2 pages: 2 accepted"));
        Eventually.True(() => Directory.GetFiles(windows[$"{Data}/inbox"]).Length == 0);
        var samples = windows.Run(Program, "samples", "--json").Expect(0).Json.EnumerateArray();
        Assert.Equal(7, samples.Count(sample => $"{sample.GetProperty("status")}" != "empty"));
        return form.Serial;
    }

    private void ScanThroughTheMessagePump()
    {
        StubDsm.BuildForWindows(windows["windows/system32"]);
        foreach (var transfer in new[] { "memory", "native" })
        {
            var data = windows[transfer];
            var scan = windows.Run(
                Program, "scan", "--scanner", "twain:Stub", "--transfer", transfer, "--data", $"C:/{transfer}");

            Assert.True(scan.Status is 0 or 3, scan.Errors);
            var pages = ChildProgram.ScanStation(["pages", "--json", "--data", data]).Finish().Json;
            Assert.Equal(
                [StubDsm.Pixels(0), StubDsm.Pixels(1), StubDsm.Pixels(2)], pages.EnumerateArray().Select(Pixels));
        }

        var events = File.ReadLines(windows["stub.log"]).CountBy(line => line.Split(' ')[0]).ToDictionary();
        Assert.Equal((2, 3, 2), (events["pumped"], events["bitmap"], events["close"]));
    }

    // The installer starts the helper as a log-on would.
    private void ScanThroughTheHelper()
    {
        var atLogOn = windows.Run("reg", "query", @"HKLM\Software\Microsoft\Windows\CurrentVersion\Run").Output;
        Assert.Contains("ScanStation.ScanHost.exe\" --helper", atLogOn);
        Eventually.True(() => http.GetStringAsync("/health").Result.Contains("\"nobodyLoggedOn\":false"));

        void Post(string path, params KeyValuePair<string, string>[] fields) =>
            http.PostAsync(path, new FormUrlEncodedContent(fields)).Result.EnsureSuccessStatusCode();
        Post("/first-manager", new("name", "first"), new("password", "long enough"), new("again", "long enough"));
        Post("/?handler=Start", KeyValuePair.Create("scanner", "twain:Stub"));
        http.DefaultRequestHeaders.Authorization = new("Basic", Convert.ToBase64String("first:long enough"u8));

        Eventually.True(() => Folders.TextIn(windows[$"{Data}/logs"]).Contains("has 3 pages"));
    }

    private static byte[] Pixels(JsonElement page)
    {
        using var scan = ImageFile.Open(page.GetProperty("original").GetString()).ReadFrame(0);
        return scan.Image.Pixels.ToArray();
    }

    /// <summary>A later release is the same files under a higher version and new codes.</summary>
    private string Upgrade()
    {
        var later = test.Folder["later.msi"];
        File.Copy(Msi, later);
        string[] changes =
        [
            "-q", "UPDATE `Property` SET `Value` = '99.0.0' WHERE `Property` = 'ProductVersion'",
            "-q", $"UPDATE `Property` SET `Value` = '{NewCode()}' WHERE `Property` = 'ProductCode'",
            "-s", "ScanStation", "ScanStation maintainers", "x64;1033", NewCode(),
        ];
        new ChildProgram("msibuild", [later, .. changes]).Finish().Expect(0);

        windows.Run("msiexec", "/i", later, "/qn").Expect(0);

        Eventually.True(IsHealthy);
        Assert.NotEqual(0, windows.Run("msiexec", "/i", Msi, "/qn").Status);
        var installed = windows.Run("reg", "query", @"HKLM\Software\Microsoft\Windows\CurrentVersion\Uninstall", "/s");
        Assert.EndsWith(
            "99.0.0", Assert.Single(installed.Output.Split("\r\n"), line => line.Contains("DisplayVersion")));
        return later;
    }

    private static string NewCode() => Guid.NewGuid().ToString("B").ToUpperInvariant();

    private void Uninstall(string msi)
    {
        windows.Run("msiexec", "/x", msi, "/qn").Expect(0);

        Assert.False(IsHealthy());
        Assert.NotEqual(0, windows.Run("sc", "query", "ScanStation").Status);
        Assert.False(File.Exists(windows["Program Files/ScanStation/scanstation.exe"]));
        Assert.Empty(Links);
    }

    private bool IsHealthy()
    {
        try
        {
            return http.GetStringAsync("/health").GetAwaiter().GetResult().Contains("\"status\":\"ok\"");
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
        {
            return false;
        }
    }
}
