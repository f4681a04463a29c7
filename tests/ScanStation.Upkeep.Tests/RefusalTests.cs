using Microsoft.EntityFrameworkCore;
using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Releasing;
using ScanStation.Store;
using ScanStation.Store.Gating;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Upkeep.Tests;

/// <summary>A consent that changes late, and the outlets that it must reach.</summary>
public sealed class RefusalTests : IDisposable
{
    private static readonly ReleaseOrder Order = new("1.0", "Ours", "MIT", ["A lab"], new ExportOptions());

    private readonly Collected held = new();

    private Station Station => held.Station;

    private string ConsentPage => held.Page(held.Alone, 1).Id;

    public void Dispose() => held.Dispose();

    [Fact]
    public void A_no_in_review_closes_every_outlet_at_once_and_then_erases_what_holds_the_writer()
    {
        var (releases, downloads) = (new Releases(Station), new Downloads(Station));
        releases.Create(Order);
        releases.Create(Order with { Version = "others", Options = new() { Where = ["hand=right"] } });
        var download = downloads.Prepare(new ExportOptions(), report: null, default);
        Exporter.Run(Station, Station.PathOf("exports/old/kraken"), new ExportOptions());

        held.Desk.SettleAnswer(ConsentPage, "consent", "no");
        Assert.Contains("Recall", Assert.Throws<StationException>(() => releases.Open("1.0")).Message);
        Assert.Throws<StationException>(() => downloads.Open(download.Id));

        new Housekeeping(Station).Run();
        Assert.StartsWith("Release 1.0 held", $"{Assert.Single(releases.RecallNotes(DateTime.MinValue))}");
        Assert.Empty(
            Traces.Of(held.Alone, Station.PathOf("releases"), Station.PathOf("downloads"), Station.PathOf("exports")));
        releases.Open("others").Dispose();
    }

    [Fact]
    public void A_release_is_withheld_but_kept_while_its_consent_is_only_in_question()
    {
        var releases = new Releases(Station);
        releases.Create(Order);
        var doubt = StoredJson.Write(new Doubt(Check.TickBoxes, DoubtKind.MarkFaint));
        Execute($"""
            UPDATE Answers SET Value = NULL, Doubt = {doubt} WHERE PageId = {ConsentPage} AND Field = 'consent'
            """);

        new Housekeeping(Station).Run();
        Assert.Contains("withheld", Assert.Throws<StationException>(() => releases.Open("1.0")).Message);

        held.Desk.SettleAnswer(ConsentPage, "consent", "yes");
        releases.Open("1.0").Dispose();
    }

    [Fact]
    public void A_release_that_is_being_made_does_not_keep_a_writer_who_refuses_meanwhile()
    {
        void RefuseAtPacking(Message step)
        {
            if (step.Key == nameof(Say.PackingFile))
            {
                held.Desk.SettleAnswer(ConsentPage, "consent", "no");
            }
        }

        Assert.Throws<StationException>(() => new Releases(Station).Create(Order, RefuseAtPacking));

        Assert.Empty(Directory.GetFileSystemEntries(Station.PathOf("releases")));
    }

    [Fact]
    public void Statistics_and_views_leave_out_a_refuser_and_say_so()
    {
        held.Desk.SettleAnswer(ConsentPage, "consent", "no");

        var stats = Stats.Of(Station, new StatsQuery());

        Assert.Equal((2, 14), (stats.Writers, stats.Samples));
        Assert.Equal(["right"], stats.ByAnswer["hand"].Keys);
        Assert.Equal(new(HoldKind.Refused, 1), Assert.Single(stats.Held.Because));
        using var connection = PlainSql.Connect(Station);
        Assert.Equal(["right"], connection.Texts("SELECT value FROM v_writer_counts WHERE field = 'hand'"));
        Assert.Equal(14, connection.Count("SELECT count(*) FROM v_samples"));
    }

    [Fact]
    public void A_later_decision_holds_though_the_clock_was_set_back()
    {
        held.Desk.SettleAnswer(ConsentPage, "consent", "yes");
        SetClockBack(Station);

        held.Desk.SettleAnswer(ConsentPage, "consent", "no");

        Assert.Equal([HoldKind.Refused], Listing.Writers(Station)[0].HeldBecause);
    }

    [Fact]
    public void A_yes_from_another_station_does_not_overrule_a_no_that_it_never_saw()
    {
        using var there = new Collected();
        held.Desk.SettleAnswer(ConsentPage, "consent", "no");
        there.Desk.SettleAnswer(ConsentPage, "consent", "yes");

        Merge.Run(Station, there.Station.Folder);
        Assert.Equal([HoldKind.ConsentInDoubt], Listing.Writers(Station)[0].HeldBecause);

        held.Desk.SettleAnswer(ConsentPage, "consent", "yes");
        Assert.Empty(Listing.Writers(Station)[0].HeldBecause);
    }

    [Fact]
    public void A_merge_names_the_release_that_a_withdrawal_elsewhere_recalls()
    {
        using var there = new Collected();
        new Releases(Station).Create(Order);
        WriterWithdrawal.Run(there.Station, held.Alone);

        Assert.Contains(Merge.Run(Station, there.Station.Folder).Notes, note => $"{note}".Contains("Release 1.0 held"));
    }

    /// <summary>By an hour, which puts all that was decided so far into the future.</summary>
    private static void SetClockBack(Station station)
    {
        using var db = station.OpenDb();
        db.Database.ExecuteSqlRaw(
            "UPDATE Decisions SET MadeAt = datetime(MadeAt, '+1 hour'), Sequence = Sequence + 3600000000");
    }

    private void Execute(FormattableString sql)
    {
        using var db = Station.OpenDb();
        Assert.Equal(1, db.Database.ExecuteSql(sql));
    }
}
