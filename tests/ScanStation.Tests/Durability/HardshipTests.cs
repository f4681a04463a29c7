using Microsoft.Data.Sqlite;
using ScanStation.Dataset;
using ScanStation.Intake;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Tests.Durability;

/// <summary>The running program, when the machine is against it.</summary>
public sealed class HardshipTests : IDisposable
{
    private readonly TestStation test = new();

    public HardshipTests() => Needs.SlowTests();

    public void Dispose() => test.Dispose();

    [SkippableTheory]
    [InlineData(5)]
    [InlineData(12)]
    public void A_full_disk_is_named_and_the_same_command_finishes_the_work_once_there_is_room(int megabytes)
    {
        var scans = SaveForm(withCode: false);
        var disk = Directory.CreateDirectory(test.Folder["disk"]).FullName;
        Needs.That(
            Mount("-t", "tmpfs", "-o", "size=100m", "tmpfs", disk) == 0, "needs the right to mount a small disk");
        try
        {
            Start(test.Station.Folder, "backup", "--out", $"{disk}/station").Finish().Expect(0);
            Mount("-o", $"remount,size={megabytes}m", disk);
            Assert.Contains("disk is full", Start($"{disk}/station", ["ingest", .. scans]).Finish().Expect(1).Errors);

            Mount("-o", "remount,size=100m", disk);
            Start($"{disk}/station", ["ingest", .. scans]).Finish().Expect(0);

            test.Ingest(scans);
            Assert.Equal(StoreSnapshot.Of(test.Station), StoreSnapshot.Of(Station.Open($"{disk}/station")));
        }
        finally
        {
            new ChildProgram(Needs.Program("umount"), [disk]).Finish();
        }
    }

    [SkippableFact]
    public void A_backup_that_ran_out_of_room_does_not_verify_and_can_be_made_again_in_its_folder()
    {
        test.AddWriter();
        var disk = Directory.CreateDirectory(test.Folder["disk"]).FullName;
        Needs.That(Mount("-t", "tmpfs", "-o", "size=1m", "tmpfs", disk) == 0, "needs the right to mount a small disk");
        try
        {
            ProgramResult BackUp() => Start(test.Station.Folder, "backup", "--out", $"{disk}/copy").Finish();
            Assert.Contains("disk is full", BackUp().Expect(1).Errors);
            Mount("-o", "remount,size=100m", disk);

            Assert.Contains("not finished", Start($"{disk}/copy", "verify").Finish().Expect(1).Errors);
            BackUp().Expect(0);
            Assert.Equal(StoreSnapshot.Of(test.Station), StoreSnapshot.Of(Station.Open($"{disk}/copy")));
        }
        finally
        {
            new ChildProgram(Needs.Program("umount"), [disk]).Finish();
        }
    }

    [SkippableFact]
    public void A_read_only_or_vanished_export_folder_is_named_and_filled_once_it_is_back()
    {
        test.AddWriter();
        var exports = Directory.CreateDirectory(test.Station.PathOf("exports")).FullName;
        var manifest = Path.Combine(exports, "kraken/manifest.json");
        Needs.That(Mount("-t", "tmpfs", "-o", "ro", "tmpfs", exports) == 0, "needs the right to mount a small disk");
        try
        {
            var export = Start(test.Station.Folder, "export", "--format", "htk", "--out", $"{exports}/htk");
            Assert.Contains("Read-only file system", export.Finish().Expect(1).Errors);
            using var service = Start(test.Station.Folder, "serve", "--urls", "http://127.0.0.1:0");
            Eventually.True(() => Folders.TextIn(test.Station.PathOf("logs")).Contains("Read-only file system"));

            Mount("-o", "remount,rw", exports);
            Eventually.True(() => File.Exists(manifest));
            Directory.Move(Path.Combine(exports, "kraken"), Path.Combine(exports, "taken away"));

            Eventually.True(() => File.Exists(manifest));
            Assert.Equal(File.ReadAllText($"{exports}/taken away/manifest.json"), File.ReadAllText(manifest));
        }
        finally
        {
            new ChildProgram(Needs.Program("umount"), ["--lazy", exports]).Finish();
        }
    }

    [SkippableFact]
    public void Ingest_waits_for_a_locked_database()
    {
        var scans = SaveForm();
        using var other = new SqliteConnection(StationDb.ConnectionString(test.Station.DatabasePath));
        other.Open();
        using var hold = other.BeginTransaction();
        var locksBefore = Directory.GetFiles(test.Station.PathOf("locks")).Length;

        using var ingest = Start(test.Station.Folder, ["ingest", .. scans]);
        Eventually.True(() => Directory.GetFiles(test.Station.PathOf("locks")).Length > locksBefore);
        Thread.Sleep(1_500);

        Assert.False(ingest.HasExited);
        hold.Rollback();
        ingest.Finish().Expect(0);
        Assert.True(Assert.Single(Listing.Writers(test.Station)).Complete);
    }

    [SkippableFact]
    public void Two_ingests_and_the_service_at_once_hold_every_sheet_once()
    {
        string[] shared = SaveForm(), first = SaveForm(withCode: false), second = SaveForm(withCode: false);
        var inbox = Directory.CreateDirectory(Inbox.FolderOf(test.Station)).FullName;
        Array.ForEach([.. shared, .. SaveForm()], scan => File.Copy(scan, Path.Combine(inbox, Path.GetFileName(scan))));

        using var service = Start(test.Station.Folder, "serve", "--urls", "http://127.0.0.1:0");
        using var one = Start(test.Station.Folder, ["ingest", .. shared, .. first]);
        using var two = Start(test.Station.Folder, ["ingest", .. shared, .. second]);
        one.Finish().Expect(0);
        two.Finish().Expect(0);
        Eventually.True(() => Listing.Pages(test.Station).Count() == 10);

        Assert.Equal([true, true, true, true], Listing.Writers(test.Station).Select(writer => writer.Complete));
        Assert.Equal(4 * 7, Listing.Samples(test.Station).Count());
        Start(test.Station.Folder, "verify").Finish().Expect(0);
    }

    private static ChildProgram Start(string data, params string[] command) =>
        ChildProgram.ScanStation([.. command, "--data", data]);

    private static int Mount(params string[] arguments) =>
        new ChildProgram(Needs.Program("mount"), arguments).Finish().Status;

    /// <summary>At 200 DPI a page is 11.6 MB.</summary>
    private string[] SaveForm(bool withCode = true)
    {
        var (writer, _) = test.NewForm(withCode);
        return [test.Save(writer.Scan(1, dpi: 200)), test.Save(writer.Scan(2, dpi: 200))];
    }
}
