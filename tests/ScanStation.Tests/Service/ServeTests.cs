using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using ScanStation.Dataset;
using ScanStation.Intake;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;
using ScanStation.TestStations;

namespace ScanStation.Tests.Service;

/// <summary>The running program.</summary>
public sealed class ServeTests : IDisposable
{
    private readonly TestStation test = new();
    private readonly HttpClient http = new();
    private ChildProgram service;

    private bool HasCompleteWriter => Listing.Writers(test.Station).Any(writer => writer.Complete);

    [SkippableFact]
    public void It_catches_up_with_the_inbox_reads_what_arrives_and_stops_cleanly()
    {
        var (writer, _) = test.NewForm();
        Directory.CreateDirectory(test.Station.PathOf("inbox"));
        File.Move(test.Save(writer.Scan(1)), test.Station.PathOf("inbox/before.tif"));

        Start();
        File.Move(test.Save(writer.Scan(2)), test.Station.PathOf("inbox/after.tif"));
        Eventually.True(() => HasCompleteWriter && Directory.GetFiles(test.Station.PathOf("inbox")).Length == 0);

        Assert.Equal("ok", Health().GetProperty("status").GetString());
        service.Signal("TERM");
        Assert.Empty(service.Finish().Expect(0).Output);
        var log = File.ReadAllText(Directory.GetFiles(test.Station.PathOf("logs")).Order().Last());
        Assert.Contains("Stopped", log);
    }

    [SkippableTheory]
    [InlineData("inbox")]
    [InlineData("scan sane:test:0")]
    public void It_reads_the_pages_that_a_stopped_program_left(string key)
    {
        Needs.SlowTests();
        var (writer, _) = test.NewForm(withCode: false);
        using (var batch = IntakeBatch.Begin(test.Station, BatchKind.Inbox, key))
        {
            batch.Add(test.Save(writer.Scan(1)));
            batch.Add(test.Save(writer.Scan(2)));
        }

        Assert.False(HasCompleteWriter);
        Start();

        Eventually.True(() => HasCompleteWriter);
    }

    [SkippableFact]
    public void Health_shows_a_problem_for_as_long_as_it_lasts()
    {
        Needs.SlowTests();
        Directory.Delete(test.Station.PathOf("originals"));
        File.WriteAllText(test.Station.PathOf("originals"), "in the way");
        Start();
        File.Move(test.Save(test.NewForm().Writer.Scan(1)), test.Station.PathOf("inbox/1.tif"));

        Eventually.True(() => Health().GetProperty("problems").ToString().Contains("Inbox: "));
        Assert.True(File.Exists(test.Station.PathOf("inbox/1.tif")));

        File.Delete(test.Station.PathOf("originals"));
        Eventually.True(() => Health().GetProperty("status").GetString() == "ok");
        Assert.Equal(PageStatus.Accepted, Assert.Single(Listing.Pages(test.Station)).Status);
    }

    [Fact]
    public void It_refuses_to_start_with_a_reason()
    {
        var url = Start();

        Assert.Contains("already running", Refusal(test.Station.Folder, url));
        Assert.Contains("address already in use", Refusal(test.Folder["other"], url));
        Assert.Contains("--urls must be an address", Refusal(test.Folder["other"], "5080"));
        Assert.Contains("ScanStation:Logs:Level", Refusal(test.Folder["other"], url, "ScanStation__Logs__Level=loud"));
    }

    [SkippableFact]
    public void It_answers_systemd_before_it_opens_its_station()
    {
        Needs.That(OperatingSystem.IsLinux(), "needs Linux");
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.Bind(new UnixDomainSocketEndPoint(test.Folder["notify"]));
        systemd.ReceiveTimeout = 60_000;

        // A service knows systemd by the name of its parent process, so a shell of that name stands in for it.
        var parent = File.CreateSymbolicLink(test.Folder["systemd"], "/bin/sh").FullName;
        string[] serve = [.. ChildProgram.ScanStationCommand, .. Serve(test.Station.Folder)];
        using var migrating = FileLock.Take(test.Station, "schema");
        SqliteConnection.ClearAllPools();
        File.Delete(test.Station.DatabasePath);
        service = new ChildProgram(
            parent, ["-c", "\"$@\"; exit", "-", .. serve], $"NOTIFY_SOCKET={test.Folder["notify"]}");

        var message = new byte[64];
        Assert.Equal("READY=1", Encoding.ASCII.GetString(message, 0, systemd.Receive(message)));
        Assert.False(File.Exists(test.Station.DatabasePath));

        migrating.Dispose();
        Eventually.True(() => service.Errors.Contains("Serving"));
    }

    public void Dispose()
    {
        service?.Dispose();
        http.Dispose();
        test.Dispose();
    }

    private static string[] Serve(string data, string url = "http://127.0.0.1:0") =>
        ["serve", "--data", data, "--urls", url];

    private static string Refusal(string data, string url, params string[] environment) =>
        ChildProgram.ScanStation(Serve(data, url), environment).Finish().Expect(1).Errors;

    private JsonElement Health() => http.GetFromJsonAsync<JsonElement>("/health").GetAwaiter().GetResult();

    private string Start()
    {
        service = ChildProgram.ScanStation(Serve(test.Station.Folder), "ScanStation__Inbox__QuietSeconds=0.2");
        Eventually.True(() => service.HasExited || service.Errors.Contains("Serving"));
        Assert.False(service.HasExited, service.Errors);
        var url = Regex.Match(service.Errors, @"Serving (\S+)").Groups[1].Value;
        http.BaseAddress = new Uri(url);
        return url;
    }
}
