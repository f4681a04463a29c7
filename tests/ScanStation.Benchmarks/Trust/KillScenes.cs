using System.IO.Compression;
using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Releasing;
using ScanStation.Imaging;
using ScanStation.Intake;
using ScanStation.Review;
using ScanStation.Script;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.Testing;
using ScanStation.TestStations;

namespace ScanStation.Benchmarks.Trust;

/// <summary>A command, and the station that it starts from.</summary>
/// <param name="Start">A folder that is copied for each run.</param>
internal sealed record KillScene(string Name, string Start, string[] Command)
{
    /// <summary>For the service, which never ends by itself.</summary>
    public Func<Station, bool> IsDone { get; init; } = _ => false;

    /// <summary>What it says, with status 1, if a killed run had done the work already.</summary>
    public string DoneBefore { get; init; }

    /// <summary>What must be the same as after an undisturbed run.</summary>
    public Func<Station, List<string>> Outcome { get; init; } = KillScenes.Snapshot;
}

/// <summary>Small stations, on which each kind of work takes a second or two.</summary>
internal sealed class KillScenes : IDisposable
{
    private const double Dpi = 150;

    private readonly TestStation test = new(new PromptSet([["محراث", "غزال", "صخر"]], ["بحر واسع"], ["ع", "ص"]));
    private readonly TestStation imported = new(TestStation.OnePage);
    private readonly TempFolder folder = new();

    public KillScenes()
    {
        var forms = Enumerable.Range(0, 7).Select(i => test.NewForm(withCode: i != 1)).ToList();
        forms[0].Writer.Writes["L01"] = "غزال";
        forms.ForEach(form => form.Writer.Ticks["consent"] = ["yes"]);
        var numbers = test.Printed.Design.PagesOf(1).Select(page => page.Page).ToList();
        Scan Sheet(int i) => new(forms[i / numbers.Count].Writer.Scan(numbers[i % numbers.Count], i % 3 * 90, Dpi));
        SaveStack("few/1.tif", 0, 2 * numbers.Count, Sheet);
        SaveStack("few/2.tif", 2 * numbers.Count, numbers.Count, Sheet);
        SaveStack("few/3.tif", 0, 1, Sheet);
        SaveStack("more/4.tif", 3 * numbers.Count, 4 * numbers.Count, Sheet);

        var empty = Keep("empty");
        var inbox = Keep("inbox");
        Folders.Copy(folder["few"], Path.Combine(inbox, "inbox"));
        test.Ingest(folder["few"]);
        var few = Keep("few writers");
        var release = new ReleaseOrder("1", "Ours", "MIT", ["A lab"], new ExportOptions());
        Exporter.Run(test.Station, test.Station.PathOf("exports/kraken"), release.Options);
        new Releases(test.Station).Create(release);
        var published = Keep("published");
        test.Ingest(folder["more"]);
        var all = Keep("all writers");
        All =
        [
            new("ingest", empty, ["ingest", folder["few"]]),
            new("inbox", inbox, ["serve", "--urls", "http://127.0.0.1:0"]) { IsDone = InboxIsRead },
            new("export", all, ["export", "--format", "imagefolder", "--out", "out"]),
            new("learning", all, ["learn"]),
            new("release", all, [.. "release create 2 --format kraken --title T --licence MIT --author A".Split(' ')])
            {
                DoneBefore = "There is a release 2 already",
            },
            new("merge", few, ["merge", all]),
            new("withdrawal", published, ["withdraw", forms[0].Serial, "--yes"]),
            new("linking", all, ["writers", "link", forms[0].Serial, forms[2].Serial]),
            Printing(empty),
            .. Corrections(),
        ];
    }

    public IReadOnlyList<KillScene> All { get; }

    /// <summary>Every record and file that the work leaves, without what depends on the clock.</summary>
    public static List<string> Snapshot(Station station)
    {
        string[] folders = ["out", "exports", Learner.Folder];
        var files = folders.Select(station.PathOf).Where(Directory.Exists).SelectMany(StoreSnapshot.Files);
        var releases = new Releases(station).All().Select(one => Of(station, one));
        var people = Listing.Writers(station).Select(writer => $"{writer.Id} is {writer.Person}");
        return [.. StoreSnapshot.Of(station), .. files, .. releases, .. people];
    }

    public void Dispose()
    {
        test.Dispose();
        imported.Dispose();
        folder.Dispose();
    }

    private static string Of(Station station, Release release)
    {
        if (release.ErasedAt is not null)
        {
            return $"{release.Version} is erased: {!File.Exists(station.PathOf(Release.ZipPath(release.Version)))}";
        }

        using var zip = new ZipArchive(new Releases(station).Open(release.Version));
        using var sums = new StreamReader(zip.GetEntry("SHA256SUMS").Open());
        return sums.ReadToEnd();
    }

    private static bool InboxIsRead(Station station)
    {
        using var db = station.OpenDb();
        return Directory.GetFiles(Inbox.FolderOf(station)).Length == 0
            && db.Batches.All(batch => batch.State != BatchState.Open);
    }

    private static bool IsNobodyHeld(Station station) =>
        Listing.Writers(station).All(writer => writer.HeldBecause.Count == 0);

    /// <summary>A killed run may use up serials and texts, but no text may be dealt twice.</summary>
    private static List<string> Dealing(Station station)
    {
        using var db = station.OpenDb();
        var texts = db.PrintedForms.Select(form => form.Texts).Where(texts => texts != null).ToList();
        return [$"{texts.Count - texts.Distinct().Count()} texts are dealt twice", $"Any is dealt: {texts.Count > 0}"];
    }

    private KillScene Printing(string start)
    {
        var (corpus, random) = (folder["corpus.txt"], new Random(1));
        string Word() => random.GetString("بجدرسصطعفكلمهو", length: 4);
        File.WriteAllLines(corpus, Enumerable.Range(0, 500).Select(_ => $"{Word()} {Word()} {Word()}"));
        return new("printing", start, ["forms", "print", "--count", "20", "--corpus", corpus, "--out", "forms.pdf"])
        {
            Outcome = Dealing,
        };
    }

    /// <summary>A corrected design's pages are read again by the command, or by the service unasked.</summary>
    private KillScene[] Corrections()
    {
        var form = new ImportedForm(imported);
        foreach (var text in (string[])["بحر", "شمس", "قلم", "جبل"])
        {
            var writer = form.NewWriter();
            imported.Printed.Design.Pages[0].Cells.ToList().ForEach(cell => writer.Writes[cell.Id] = text);
            imported.Feed(writer.Scan(1));
        }

        Folders.Copy(imported.Station.Folder, folder["uncorrected"]);
        form.EditCells(ImportedForm.WithPromptsSwapped);
        Folders.Copy(imported.Station.Folder, folder["corrected"]);
        return
        [
            new("correction", folder["uncorrected"], ["forms", "load", form.Stored.File]),
            new("rereading", folder["corrected"], ["serve", "--urls", "http://127.0.0.1:0"]) { IsDone = IsNobodyHeld },
        ];
    }

    private void SaveStack(string name, int first, int count, Func<int, Scan> sheet)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(folder[name]));
        using var file = File.Create(folder[name]);
        TiffWriter.Write(file, count, i => sheet(first + i));
    }

    private string Keep(string name)
    {
        Folders.Copy(test.Station.Folder, folder[name]);
        return folder[name];
    }
}
