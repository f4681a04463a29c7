using System.Net;
using System.Text;
using Microsoft.EntityFrameworkCore;
using ScanStation.Access;

namespace ScanStation.Tests.Web;

/// <summary>Who gets in before there is an account, after the last has gone, and after signing out.</summary>
public sealed class NoAccountTests : IDisposable
{
    private readonly ServedStation served = new();

    private Accounts Accounts => new(served.Test.Station);

    [Fact]
    public async Task Only_health_is_shown_until_someone_at_the_computer_makes_the_first_manager()
    {
        served.Serve("ScanStation__Web__Hosts__0=station.test");
        await AssertShutAsync();
        Assert.Equal(HttpStatusCode.Unauthorized, (await SendAsync("/", ("Host", "station.test"))).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await MakeManagerAsync(("Host", "station.test"))).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await MakeManagerAsync(("X-Forwarded-For", "192.0.2.1"))).StatusCode);

        var cookie = (await MakeManagerAsync()).Headers.GetValues("Set-Cookie").Single().Split(';')[0];

        Assert.Equal(Role.Manager, Accounts.Find("first").Role);
        Assert.Equal(HttpStatusCode.Forbidden, (await MakeManagerAsync()).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await SendAsync("/forms", ("Cookie", cookie))).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await SendAsync("/api/stats", Basic(ServedStation.Password))).StatusCode);

        await served.Http.PostAsync("/signin?handler=Out", content: null);
        Assert.Equal(HttpStatusCode.Redirect, (await SendAsync("/forms", ("Cookie", cookie))).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await SendAsync("/api/stats", Basic("كلمة"))).StatusCode);

        Accounts.Remove("first");
        await AssertShutAsync();
    }

    [Fact]
    public async Task The_demo_is_open_until_it_holds_a_real_writer()
    {
        served.Test.AddWriter();
        using (var db = served.Test.Station.OpenDb())
        {
            db.Database.ExecuteSqlRaw("UPDATE Writers SET IsSynthetic = 1");
        }

        served.Serve();
        Assert.Equal(HttpStatusCode.OK, (await SendAsync("/forms")).StatusCode);

        served.Test.AddWriter();
        await AssertShutAsync();
    }

    public void Dispose() => served.Dispose();

    private static (string, string) Basic(string password) =>
        ("Authorization", $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"first:{password}"))}");

    private async Task AssertShutAsync()
    {
        Assert.Equal(HttpStatusCode.OK, (await SendAsync("/health")).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await SendAsync("/api/stats")).StatusCode);
        foreach (var path in new[] { "/", "/gallery", "/forms", "/pictures/sample/any" })
        {
            Assert.Equal("/first-manager", $"{(await SendAsync(path)).Headers.Location}");
        }
    }

    private Task<HttpResponseMessage> MakeManagerAsync(params (string, string)[] headers)
    {
        var form = new FormUrlEncodedContent(
            [new("name", "first"), new("password", ServedStation.Password), new("again", ServedStation.Password)]);
        return SendAsync(new HttpRequestMessage(HttpMethod.Post, "/first-manager") { Content = form }, headers);
    }

    private Task<HttpResponseMessage> SendAsync(string path, params (string, string)[] headers) =>
        SendAsync(new HttpRequestMessage(HttpMethod.Get, path), headers);

    private Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, (string Name, string Value)[] headers)
    {
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        return served.Http.SendAsync(request);
    }
}
