using System.Text.RegularExpressions;
using ScanStation.Access;
using ScanStation.TestStations;

namespace ScanStation.Tests.Web;

/// <summary>A test station with the real program serving it on a free loopback port.</summary>
public sealed partial class ServedStation : IDisposable
{
    public const string Password = "كلمة:سر طويلة";

    private ChildProgram service;

    public HttpClient Http { get; } = new(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false });

    public string Scheme { get; set; } = "http";

    internal TestStation Test { get; } = new();

    /// <summary>Starts the service unless it runs, and returns its address.</summary>
    /// <param name="environment">Each as NAME=VALUE.</param>
    public Uri Serve(params string[] environment)
    {
        if (service is null)
        {
            service = ChildProgram.ScanStation(
                ["serve", "--urls", $"{Scheme}://127.0.0.1:0", "--data", Test.Station.Folder], environment);
            Eventually.True(() => service.HasExited || Address().IsMatch(service.Errors));
            Assert.False(service.HasExited, service.Errors);
            Http.BaseAddress = new Uri(Address().Match(service.Errors).Value);
        }

        return Http.BaseAddress;
    }

    /// <summary>Makes a manager's account, and gives the form that signs them in.</summary>
    public Dictionary<string, string> AddManager(string name)
    {
        new Accounts(Test.Station).Set(name, Role.Manager, Password);
        return new() { ["name"] = name, ["password"] = Password };
    }

    /// <summary>Signs <see cref="Http"/> in, unless it is.</summary>
    public void SignIn()
    {
        if (new Accounts(Test.Station).Find("script") is null)
        {
            Http.PostAsync("/signin", new FormUrlEncodedContent(AddManager("script"))).Wait();
        }
    }

    public void Dispose()
    {
        Http.Dispose();
        if (service is { HasExited: false })
        {
            service.Kill();
        }

        service?.Dispose();
        Test.Dispose();
    }

    [GeneratedRegex(@"https?://127\.0\.0\.1:[1-9]\d*")]
    private static partial Regex Address();
}
