using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.TestStations;

namespace ScanStation.Tests;

/// <summary>The running program.</summary>
public sealed class ExportAndUpkeepTests : IDisposable
{
    private readonly Collected held = new();

    public void Dispose() => held.Dispose();

    [Fact]
    public void The_service_exports_what_is_configured_and_follows_another_programs_decisions()
    {
        var sample = held.Sample(held.First, "L01").Id;
        held.Desk.AcceptSample(sample);
        using var service = ChildProgram.ScanStation(
            ["serve", "--urls", "http://127.0.0.1:0", "--data", held.Station.Folder],
            "ScanStation__Exports__imagefolder__Enabled=false",
            "ScanStation__Exports__words__Format=htk",
            "ScanStation__Exports__words__Where__0=hand=right",
            "ScanStation__Exports__words__Splits=0/0/100");
        var features = held.Station.PathOf($"exports/words/test/{held.First}/{held.First}_L01.htk");
        Eventually.True(
            () => File.Exists(features) && File.Exists(held.Station.PathOf("exports/kraken/manifest.json")));

        held.Desk.RejectSample(sample);

        Eventually.True(() => !File.Exists(features));
        Assert.False(Directory.Exists(held.Station.PathOf("exports/imagefolder")));
        Assert.False(Directory.Exists(held.Station.PathOf($"exports/words/test/{held.Alone}")));
    }

    [SkippableFact]
    public void An_export_that_is_killed_ends_as_one_that_was_not()
    {
        Needs.SlowTests();
        var (killed, fresh) = (held.Folder["killed"], held.Folder["fresh"]);
        using (Start("export", "--format", "kraken", "--level", "letter", "--pictures", "colour", "--out", killed))
        {
            Eventually.True(() => Directory.Exists(Path.Combine(killed, "manifest")));
        }

        var summary = Start("export", "--format", "kraken", "--out", killed, "--json").Finish().Expect(0).Json;

        Assert.Equal(
            Exporter.Run(held.Station, fresh, new ExportOptions()).Samples, summary.GetProperty("samples").GetInt32());
        Assert.NotEqual(0, summary.GetProperty("removed").GetInt32());
        Assert.Equal(Collected.FilesIn(fresh), Collected.FilesIn(killed));
    }

    [Fact]
    public void Verify_fails_until_the_crop_is_repaired()
    {
        var crop = held.Sample(held.First, "L01").Image;
        File.Delete(crop);

        Assert.Contains($"{crop} is missing", Start("verify").Finish().Expect(1).Errors);
        Assert.True(Start("verify", "--repair", "--json").Finish().Expect(0).Json.GetProperty("ok").GetBoolean());
    }

    [Fact]
    public void Withdraw_erases_nothing_unless_confirmed()
    {
        Assert.Contains("--yes", Start("withdraw", held.Alone).Finish().Expect(1).Errors);
        Assert.Equal(2,
            Start("withdraw", held.Alone, "--yes", "--json").Finish().Expect(0).Json.GetProperty("pages").GetInt32());
    }

    private ChildProgram Start(params string[] arguments) =>
        ChildProgram.ScanStation([.. arguments, "--data", held.Station.Folder]);
}
