using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using ScanStation.Dataset;
using ScanStation.Settings;
using ScanStation.Store;
using ScanStation.Terminal;
using ScanStation.Web;

namespace ScanStation.Tests.Web;

/// <summary>What the service answers over plain HTTP. The tests share one, which takes uploads of 1 MB.</summary>
public sealed class GuardTests : IClassFixture<ServedStation>
{
    private readonly ServedStation served;

    public GuardTests(ServedStation served)
    {
        this.served = served;
        served.Serve("ScanStation__Web__MaxUploadMegabytes=1", "ScanStation__Web__Hosts__0=station.test");
        served.SignIn();
    }

    private Station Station => served.Test.Station;

    [Theory]
    [InlineData("localhost:5080", HttpStatusCode.OK)]
    [InlineData("[::1]", HttpStatusCode.OK)]
    [InlineData("station.test", HttpStatusCode.OK)]
    [InlineData("other.test", HttpStatusCode.BadRequest)]
    [InlineData("localhost.other.test", HttpStatusCode.BadRequest)]
    [InlineData("192.0.2.1", HttpStatusCode.BadRequest)]
    public async Task Only_its_own_names_are_answered(string host, HttpStatusCode expected)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/api/stats") { Headers = { Host = host } };

        Assert.Equal(expected, (await served.Http.SendAsync(request)).StatusCode);
    }

    [Theory]
    [InlineData("Origin", "http://other.test")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Referer", "http://other.test/page")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    public async Task A_post_from_another_site_is_refused(string header, string value)
    {
        using var request = Upload("foreign.tif", bytes: 10);
        request.Headers.Add(header, value);

        Assert.Equal(HttpStatusCode.Forbidden, (await served.Http.SendAsync(request)).StatusCode);
        Assert.DoesNotContain(Listing.Pages(Station), page => page.Source.Contains("foreign"));
    }

    [Fact]
    public async Task An_upload_past_the_limit_is_refused_and_the_limit_is_named()
    {
        using var request = Upload("large.tif", bytes: 2 << 20);
        request.Headers.ExpectContinue = true;

        var response = await served.Http.SendAsync(request);

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Contains("limit of 1 MB", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task An_uploaded_name_never_becomes_a_path()
    {
        using var request = Upload("../../climbing.tif", bytes: 20);

        Assert.Equal(HttpStatusCode.Redirect, (await served.Http.SendAsync(request)).StatusCode);

        Assert.Contains(Listing.Pages(Station), page => page.Source == "upload/climbing.tif");
        Assert.Empty(Directory.GetFiles(served.Test.Folder.Path, "climbing*", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData("/static/..%2Fscanstation.dll")]
    [InlineData("/pictures/sample/..%2F..%2Fstation.db")]
    [InlineData("/forms?handler=Pdf&name=../station.db")]
    [InlineData("/exports?handler=Report&run=..")]
    [InlineData("/writers/nobody")]
    [InlineData("/review/samples?id=none")]
    public async Task What_the_station_does_not_list_is_not_found(string path)
    {
        var response = await served.Http.GetAsync(path);

        Assert.Equal(HttpStatusCode.NotFound, response.StatusCode);
        Assert.Contains("holds nothing at this address", await response.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData("/review/pages", "Nothing to review here|Set aside")]
    [InlineData("/review/screen/lines", "Nothing to review here")]
    [InlineData("/review/history", "No decisions yet")]
    [InlineData("/gallery", "No handwriting yet")]
    [InlineData("/statistics", "No writers yet")]
    [InlineData("/writers", "No writers yet")]
    public async Task An_empty_page_says_what_will_fill_it(string path, string words)
    {
        var response = await served.Http.GetAsync(path);
        response = response.Headers.Location is { } next ? await served.Http.GetAsync(next) : response;

        Assert.Matches(words, await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task An_experiments_report_is_listed_and_served_in_a_sandbox()
    {
        var run = Directory.CreateDirectory(Station.PathOf("experiments/run")).FullName;
        File.WriteAllText(Path.Combine(run, "results.json"), """{"results": [{"system": "hmm", "cer": 0.25}]}""");
        File.WriteAllText(Path.Combine(run, "report.html"), "<h1>Report</h1>");

        var report = await served.Http.GetAsync("/exports?handler=Report&run=run");

        Assert.Contains("hmm 25.0%", await served.Http.GetStringAsync("/exports"));
        Assert.Equal("<h1>Report</h1>", await report.Content.ReadAsStringAsync());
        Assert.StartsWith("sandbox", report.Headers.GetValues("Content-Security-Policy").Single());
    }

    [Fact]
    public async Task The_api_gives_what_stats_prints_and_explains_a_bad_filter()
    {
        var printed = ChildProgram.ScanStation(["stats", "--json", "--data", Station.Folder]).Finish().Expect(0).Output;
        var refusal = await served.Http.GetAsync("/api/stats?where=colour=red");

        Assert.Equal(printed.Trim(), await served.Http.GetStringAsync("/api/stats"));
        Assert.Equal(HttpStatusCode.BadRequest, refusal.StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await served.Http.GetAsync("/api/writers.csv?held=x")).StatusCode);
        Assert.Contains("no field 'colour'", $"{JsonNode.Parse(await refusal.Content.ReadAsStringAsync())["error"]}");
    }

    [Theory]
    [InlineData("http://0.0.0.0:0")]
    [InlineData("http://*:0")]
    [InlineData("http://[::]:0")]
    [InlineData("http://station.test:0")]
    [InlineData("http://127.0.0.1:0;http://192.0.2.1:0")]
    public void Plain_http_beyond_loopback_is_refused_unless_a_proxy_does_the_tls(string urls)
    {
        var refusal = Assert.Throws<UsageException>(() => ServiceHost.Build(Station, new() { Urls = urls }));

        Assert.Contains("unencrypted", refusal.Message);
        SiteGuard.CheckAddresses(new StationSettings { Urls = urls, Web = { TlsByProxy = true } });
        SiteGuard.CheckAddresses(new StationSettings { Urls = urls.Replace("http:", "https:") });
    }

    private static HttpRequestMessage Upload(string name, int bytes) => new(HttpMethod.Post, "/upload")
    {
        Content = new MultipartFormDataContent { { new ByteArrayContent(new byte[bytes]), "files", name } },
    };

    [Fact]
    public async Task The_service_calls_no_network_scanner_that_was_not_added()
    {
        using var scanner = new StubEscl();
        var form = new FormUrlEncodedContent([new("scanner", scanner.Id)]);

        var response = await served.Http.PostAsync("/?handler=Start", form);

        Assert.Contains("is not on this station", await response.Content.ReadAsStringAsync());
        Assert.Empty(scanner.Calls);
    }
}
