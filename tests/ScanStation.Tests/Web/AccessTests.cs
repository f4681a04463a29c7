using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ScanStation.Access;
using ScanStation.Dataset;
using ScanStation.Settings;
using ScanStation.Terminal;

namespace ScanStation.Tests.Web;

[Collection(nameof(BrowserTest))]
public sealed class AccessTests : BrowserTest
{
    private const string Password = "كلمة سر طويلة";

    private static readonly string[] ForManagers =
    [
        "/forms", "/forms/wording", "/forms/import", "/exports", "/releases", "/upkeep", "/api/stats",
        "/api/stats/writers.csv", "/api/writers.csv",
    ];

    private static readonly string[] PostsForManagers =
    [
        "/forms?handler=Print&count=1", "/forms/import/any?handler=Save", "/writers?handler=Target&writers=1",
        "/spot-check?handler=Draw&count=1", "/upkeep?handler=Backup", "/jobs/Release/cancel",
    ];

    private Accounts Accounts => new(Test.Station);

    [SkippableFact]
    public async Task Staff_scan_and_review_and_only_a_manager_downloads_or_withdraws()
    {
        var serial = Test.AddWriter(writer => writer.Writes["L04"] = "مستشفى");
        Accounts.Set("staff one", Role.Staff, Password);
        Accounts.Set("manager one", Role.Manager, Password);
        var withdraw = $"/writers/{serial}?handler=Withdraw&confirmation={serial}";
        SignsIn = false;
        await OpenAsync("/review/samples");
        Assert.Contains("/signin", (await Page.APIRequest.GetAsync("/pictures/sample/any")).Url);

        await SignInAsync("staff one", "not the password", thenSee: "The name or the password is wrong");
        await SignInAsync("staff one", Password, thenSee: "Is this what is written?");
        await PressAsync("r", thenSee: "L04: rejected");
        await Page.GotoAsync("/");
        await DropAsync(Test.Save(Test.NewForm().Writer.Scan(1)));
        await SeeAsync("lacks page 2");
        Assert.All(await StatusesAsync(), status => Assert.Equal(403, status));
        Assert.Equal(403, (await Page.APIRequest.PostAsync(withdraw)).Status);
        foreach (var path in PostsForManagers)
        {
            Assert.Equal(403, (await Page.APIRequest.PostAsync(path)).Status);
        }

        Assert.Contains(Listing.Writers(Test.Station), writer => writer.Id == serial);

        await Page.GetByText("Sign out").ClickAsync();
        await SignInAsync("Manager One", Password, thenSee: "Recent batches");
        Assert.All(await StatusesAsync(), status => Assert.Equal(200, status));
        Assert.Equal(200, (await Page.APIRequest.PostAsync(withdraw)).Status);
        Assert.DoesNotContain(Listing.Writers(Test.Station), writer => writer.Id == serial);

        Accounts.Remove("manager one");
        await Page.GotoAsync("/statistics");
        Assert.Contains("/signin", Page.Url);
    }

    [Fact]
    public void Repeated_wrong_passwords_must_wait_ever_longer_and_hold_up_nobody_else()
    {
        Accounts.Set("one", Role.Staff, Password);
        var clock = new SetClock();
        var passwords = new PasswordCheck(Accounts, clock);
        Admission Try(string password) => passwords.Admit("one", password, IPAddress.Loopback);

        Assert.All(["a", "b", "shared"], wrong => Assert.Equal(new Admission(null), Try(wrong)));
        Assert.Equal(new Admission(null, TimeSpan.FromSeconds(2)), Try(Password));
        Assert.NotNull(passwords.Admit("one", Password, IPAddress.IPv6Loopback).Person);
        clock.Now += TimeSpan.FromSeconds(2);
        Try("c");
        Assert.Equal(TimeSpan.FromSeconds(4), Try(Password).Wait);
        clock.Now += TimeSpan.FromSeconds(4);
        Assert.False(Try(Password).Person.IsInRole(SignInSetup.Managers));
    }

    [Fact]
    public void A_session_ends_after_twelve_idle_hours_however_often_its_page_refreshes_itself()
    {
        var clock = new SetClock();
        var sessions = new Sessions(clock);
        var (busy, away) = (sessions.Begin(NoAccountAccess.Visitor), sessions.Begin(NoAccountAccess.Visitor));

        clock.Now += TimeSpan.FromHours(5);
        Assert.True(sessions.Continue(busy, isActive: true) && sessions.Continue(away, isActive: false));
        clock.Now += TimeSpan.FromHours(11.9);

        Assert.True(sessions.Continue(busy, isActive: true));
        Assert.False(sessions.Continue(away, isActive: true));
    }

    [Theory]
    [InlineData("station.pfx")]
    [InlineData("station.pem")]
    public async Task Https_is_served_from_the_certificate_in_the_settings(string file)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var made = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
        File.WriteAllBytes(Test.Folder["station.pfx"], made.Export(X509ContentType.Pkcs12));
        File.WriteAllLines(Test.Folder["station.pem"], [made.ExportCertificatePem(), key.ExportPkcs8PrivateKeyPem()]);
        var settings = new StationSettings { Urls = "https://127.0.0.1:0", Exports = [] };
        Assert.Contains("needs a certificate",
            Assert.Throws<UsageException>(() => ServiceHost.Build(Test.Station, settings)).Message);

        settings.Web.Certificate = Test.Folder[file];
        await using var service = ServiceHost.Build(Test.Station, settings);
        await service.StartAsync();
        using var http = new HttpClient(new HttpClientHandler
        {
            UseProxy = false,
            ServerCertificateCustomValidationCallback = (_, shown, _, _) => shown.Thumbprint == made.Thumbprint,
        });

        Assert.Contains("\"status\"", await http.GetStringAsync($"{service.Urls.Single()}/health"));
        await service.StopAsync();
    }

    private async Task SignInAsync(string name, string password, string thenSee)
    {
        await Page.GetByLabel("Name").FillAsync(name);
        await Page.GetByLabel("Password").FillAsync(password);
        await PressAsync("Enter", thenSee);
    }

    private Task<int[]> StatusesAsync() =>
        Task.WhenAll(ForManagers.Select(async path => (await Page.APIRequest.GetAsync(path)).Status));

    private sealed class SetClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UtcNow;

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
