using Microsoft.Extensions.Configuration;
using ScanStation.Scanning;
using ScanStation.Settings;
using ScanStation.Terminal;

namespace ScanStation.Tests.Service;

public sealed class SettingsTests
{
    [Theory]
    [InlineData("appsettings.json")]
    [InlineData("installed.windows.json")]
    public void The_shipped_files_are_valid_and_agree_with_the_defaults(string name)
    {
        var shipped = SettingsFiles.Bind(SettingsFiles.Read(Path.Combine(Checkout.Root, "appsettings", name)));

        var defaults = new StationSettings();
        Assert.Equivalent(new { defaults.Urls, defaults.Scanning, defaults.Inbox, defaults.Logs }, shipped);
        Assert.Contains(
            $"URL={shipped.Urls}/", File.ReadAllText(Path.Combine(Checkout.Root, "installer/ScanStation.url")));
    }

    [Theory]
    [InlineData("Inbox:Quiet=1", "There is no setting ScanStation:Inbox:Quiet. Beside it there are QuietSeconds")]
    [InlineData("Inbox:QuietSeconds=soon", "ScanStation:Inbox:QuietSeconds is \"soon\", but must be a number")]
    [InlineData("Inbox:QuietSeconds=NaN", "ScanStation:Inbox:QuietSeconds is NaN, but must be from")]
    [InlineData("Logs:FilesKept=0", "ScanStation:Logs:FilesKept is 0, but must be from 1 to 3650")]
    [InlineData("Scanning:Paper=9", "ScanStation:Scanning:Paper is \"9\", but must be one of A4, Letter")]
    [InlineData("Scanning=duplex", "ScanStation:Scanning must be a section")]
    [InlineData("Data:Folder=x", "ScanStation:Data must be a single value")]
    [InlineData("Scanning:Scanners:0:Paper=A4", "ScanStation:Scanning:Scanners:0:Id is missing")]
    [InlineData("Urls=127.0.0.1:5080", "ScanStation:Urls must be an address")]
    [InlineData("Urls=http://127.0.0.1:port", "ScanStation:Urls must be an address")]
    [InlineData("Urls=http://127.0.0.1:70000", "ScanStation:Urls must be an address")]
    public void A_bad_setting_is_named(string setting, string message) =>
        Assert.Contains(message, Assert.Throws<UsageException>(() => Bind(setting)).Message);

    [Theory]
    [InlineData("{ \"ScanStation\": ", "is not valid JSON")]
    [InlineData("{ \"Urls\": \"http://127.0.0.1:1\" }", "has \"Urls\" outside the section")]
    public void A_bad_file_is_named(string content, string message)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["bad.json"], content);

        var error = Assert.Throws<UsageException>(() => SettingsFiles.Read(folder["bad.json"]));

        Assert.StartsWith($"{folder["bad.json"]} {message}", error.Message);
    }

    [Fact]
    public void One_scanner_can_differ_from_the_rest()
    {
        var scanning = Bind(
            "Scanning:Source=duplex", "Scanning:Scanners:0:Id=twain:Old",
            "Scanning:Scanners:0:Transfer=native",
            "Scanning:Scanners:0:Host=legacy32", "Scanning:Scanners:0:KeepDriverSettings=true").Scanning;

        var (old, other) = (scanning.RequestFor("twain:Old", null), scanning.RequestFor("twain:New", null));

        Assert.Equal((PaperSource.Duplex, TransferMode.Native), (old.Source, old.Transfer));
        Assert.Equal((PaperSource.Duplex, TransferMode.Memory), (other.Source, other.Transfer));
        Assert.Equal((HostKind.Legacy32, true), (old.Host, old.KeepsDriverSettings));
        Assert.Equal((null, false), (other.Host, other.KeepsDriverSettings));
    }

    private static StationSettings Bind(params string[] settings) => SettingsFiles.Bind(
        new ConfigurationBuilder().AddCommandLine([.. settings.Select(setting => $"ScanStation:{setting}")]).Build());
}
