using ScanStation.Access;
using ScanStation.Store;

namespace ScanStation.Benchmarks.Crowd;

internal static class SignedIn
{
    /// <summary>A client with a manager's session.</summary>
    public static HttpClient To(Station station, string url)
    {
        var form = new Dictionary<string, string> { ["name"] = "manager", ["password"] = $"{Guid.NewGuid()}" };
        new Accounts(station).Set(form["name"], Role.Manager, form["password"]);
        var http = new HttpClient { BaseAddress = new Uri(url) };
        http.PostAsync("/signin", new FormUrlEncodedContent(form)).Result.EnsureSuccessStatusCode();
        return http;
    }
}
