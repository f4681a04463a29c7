using ScanStation.Forms.Printing;
using ScanStation.Intake;
using ScanStation.Review;
using ScanStation.Script;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Tests.Durability;

/// <summary>
/// Kills the running program 14 times in all, each time after a random number of changes to its files, so that the
/// kills fall within the work on a machine of any speed. The benchmark `kills` does it far more often.
/// </summary>
public sealed class KillTests : IDisposable
{
    private readonly TestStation test;
    private readonly Random random = new(8);

    public KillTests()
    {
        Needs.SlowTests();
        test = new TestStation();
        var (coded, uncoded, other) =
            (test.NewForm().Writer, test.NewForm(withCode: false).Writer, test.NewForm().Writer);
        ColourImage[] stack =
        [
            uncoded.Scan(1, 1, 200), PageCanvas.Render(1654, 2339, _ => { }), uncoded.Scan(2, 0, 200),
            other.Scan(1, 90, 200), other.Scan(2, 0, 200),
            coded.Scan(2, 180, 200), coded.Scan(1, 2, 200), coded.Scan(1, -1, 200),
        ];
        Array.ForEach(stack, scan => test.Save(scan));
    }

    public void Dispose() => test.Dispose();

    [SkippableFact]
    public void Ingest_gives_the_same_store_however_often_it_is_killed()
    {
        string[] ingest = ["ingest", test.Folder["scans"]];

        KillAndCompare(
            6,
            mostChanges: 24,
            ingest,
            prepare: () => { },
            () => Start(ingest).Finish().Expect(0),
            () => StoreSnapshot.Of(test.Station));
    }

    [SkippableFact]
    public void The_inbox_gives_the_same_store_however_often_the_service_is_killed()
    {
        string[] serve = ["serve", "--urls", "http://127.0.0.1:0"];
        void Serve()
        {
            using var service = Start(serve);
            Eventually.True(InboxIsRead);
        }

        var inbox = Inbox.FolderOf(test.Station);
        KillAndCompare(
            4,
            mostChanges: 24,
            serve,
            () => Folders.Copy(test.Folder["scans"], inbox),
            Serve,
            () => StoreSnapshot.Of(test.Station),
            InboxIsRead);
    }

    [SkippableFact]
    public void An_export_has_the_same_bytes_however_often_it_is_killed()
    {
        test.Ingest(test.Folder["scans"]);
        var folder = test.Station.PathOf("out");
        string[] export = ["export", "--format", "imagefolder", "--out", folder];

        KillAndCompare(
            4,
            mostChanges: 60,
            export,
            prepare: () => { },
            () => Start(export).Finish().Expect(0),
            () => StoreSnapshot.Files(folder));
    }

    [SkippableFact]
    public void Learning_gives_the_same_verdicts_after_it_was_killed_while_judging()
    {
        using var taught = new TestStation(new PromptSet([["محراث", "غزال", "صخر"]], [], []));
        foreach (var i in Enumerable.Range(0, 6))
        {
            var (writer, _) = taught.NewForm();
            writer.Writes["L01"] = i == 0 ? "غزال" : "محراث";
            taught.Feed(writer.Scan(1, dpi: 150));
        }

        Folders.Copy(taught.Station.Folder, taught.Folder["undisturbed"]);
        var undisturbed = Station.Open(taught.Folder["undisturbed"]);
        Assert.Equal(1, Learner.Run(undisturbed, new()).Unlike);

        // While the database is held, the run gets as far as its verdicts and cannot store them.
        using (var other = PlainSql.Connect(taught.Station))
        using (other.BeginTransaction())
        {
            using var learning = ChildProgram.ScanStation(["learn", "--data", taught.Station.Folder]);
            Eventually.True(() => learning.Errors.Length > 0);
            learning.Kill();
        }

        Assert.NotEqual(StoreSnapshot.Of(undisturbed), StoreSnapshot.Of(taught.Station));
        ChildProgram.ScanStation(["learn", "--data", taught.Station.Folder]).Finish().Expect(0);
        Assert.Equal(StoreSnapshot.Of(undisturbed), StoreSnapshot.Of(taught.Station));
    }

    private void KillAndCompare(
        int kills, int mostChanges, string[] command, Action prepare, Action finish, Func<List<string>> snapshot,
        Func<bool> isDone = null)
    {
        prepare();
        Folders.Copy(test.Station.Folder, test.Folder["start"]);
        finish();
        var undisturbed = snapshot();
        Assert.InRange(undisturbed.Count, 50, int.MaxValue);
        while (kills > 0)
        {
            Directory.Delete(test.Station.Folder, recursive: true);
            Folders.Copy(test.Folder["start"], test.Station.Folder);
            while (kills > 0 && KillAfter(random.Next(1, mostChanges), command, isDone))
            {
                kills--;
            }

            finish();
            Assert.Equal(undisturbed, snapshot());
            Start(["verify"]).Finish().Expect(0);
        }
    }

    /// <summary>Returns false if the work ended first.</summary>
    private bool KillAfter(int changes, string[] command, Func<bool> isDone)
    {
        var before = StoredFiles();
        using var program = Start(command);
        while (!program.HasExited && isDone?.Invoke() != true)
        {
            Thread.Sleep(random.Next(2, 30));
            if (StoredFiles().Except(before).Count() >= changes)
            {
                return !program.HasExited;
            }
        }

        return false;
    }

    private HashSet<string> StoredFiles()
    {
        var folders = new[] { "originals", "pages", "out" }.Select(test.Station.PathOf).Where(Directory.Exists);
        var options = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 };
        return [.. folders.SelectMany(folder => Directory.EnumerateFiles(folder, "*", options))];
    }

    private bool InboxIsRead()
    {
        using var db = test.Station.OpenDb();
        return Directory.GetFiles(Inbox.FolderOf(test.Station)).Length == 0
            && db.Batches.All(batch => batch.State != BatchState.Open);
    }

    private ChildProgram Start(string[] command) =>
        ChildProgram.ScanStation([.. command, "--data", test.Station.Folder], "ScanStation__Inbox__QuietSeconds=0.1");
}
