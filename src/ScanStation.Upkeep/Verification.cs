using ScanStation.Dataset;
using ScanStation.Dataset.Releasing;
using ScanStation.Imaging;
using ScanStation.Intake;
using ScanStation.Store.Gating;
using ScanStation.Upkeep.Checking;

namespace ScanStation.Upkeep;

internal enum FaultKind
{
    Database,
    Blank,
    Original,
    Crop,
    Release,

    /// <summary>Something is left of a writer who withdrew.</summary>
    Withdrawal,
}

/// <param name="Path">The file that it is about.</param>
internal sealed record Fault(FaultKind Kind, string Path, Message Message);

/// <summary>A fault, and what mends it where anything can.</summary>
internal sealed record Finding(Fault Fault, Action? Repair = null);

/// <param name="Problems">What is wrong now.</param>
/// <param name="Repaired">What was wrong, and is mended.</param>
internal sealed record VerifyResult(
    int Originals, int Pages, int Samples, IReadOnlyList<Fault> Problems, IReadOnlyList<Fault> Repaired)
{
    public bool Ok => Problems.Count == 0;
}

/// <summary>Checks a station's database against itself and its files, while others may go on using it.</summary>
internal sealed class Verification(
    Station station, Action<Message>? report = null, CancellationToken cancellation = default)
{
    private readonly Rederiver rederiver = new(station);

    public VerifyResult Run(bool repair)
    {
        var damage = RecordChecks.Damage(station);
        if (damage.Count > 0)
        {
            return new VerifyResult(0, 0, 0, damage, []);
        }

        FinishWithdrawals();
        var found = Find();
        var obstacles = repair ? Mend(found) : [];
        var left = (repair && found.Count > 0 ? Find() : found).ConvertAll(finding => finding.Fault);
        var repaired = found.Select(finding => finding.Fault).Except(left);
        var problems = left.ConvertAll(fault => obstacles.TryGetValue(fault, out var obstacle)
            ? fault with { Message = Say.Then(fault.Message, obstacle) }
            : fault);
        using var db = station.OpenDb();
        var originals = db.Scans.Select(scan => scan.Original).Distinct().Count();
        return new VerifyResult(originals, db.Pages.Count(), db.Samples.Count(), problems, [.. repaired]);
    }

    private void FinishWithdrawals()
    {
        try
        {
            new Housekeeping(station).FinishWithdrawals(notes: [], cancellation);
        }
        catch (Exception error) when (error is not OperationCanceledException && Failures.Explain(error) is not null)
        {
            // It is found below as a withdrawal that was not finished.
        }
    }

    /// <summary>In the order in which to mend: what is derived comes after what it is derived from.</summary>
    private List<Finding> Find()
    {
        using var turn = FileLock.Take(station, WriterWithdrawal.LockName, cancellation);
        using var db = station.OpenDb();
        db.Database.OpenConnection();
        return [.. Blanks(db), .. KeptFiles(db), .. Pages(db), .. RecordChecks.Of(station, db), .. Zips(), .. Traces()];
    }

    private IEnumerable<Finding> Traces()
    {
        void Erase()
        {
            using var turn = FileLock.Take(station, WriterWithdrawal.LockName, cancellation);
            WriterWithdrawal.Finish(station, notes: []);
        }

        Finding Found(string path, Message message) => new(new Fault(FaultKind.Withdrawal, path, message), Erase);

        if (WriterWithdrawal.IsDue(station))
        {
            return [Found(station.DatabasePath, Say.WithdrawalUnfinished)];
        }

        var clearance = Clearance.Read(station, withConsent: false);
        var paths = clearance.Withdrawals.Count == 0
            ? []
            : Holders.Of(station).SelectMany(one => one.FindTraces(clearance));
        return paths.Select(path => Found(path, Say.StillHoldsWriter(path)));
    }

    private IEnumerable<Finding> Zips()
    {
        var releases = new Releases(station);
        return from release in releases.All()
               where release.ErasedAt is null && !releases.IsIntact(release)
               let path = station.PathOf(Release.ZipPath(release.Version))
               select new Finding(new Fault(FaultKind.Release, path, Releases.DamageNote(release)));
    }

    /// <summary>Runs each repair once, and returns why those failed that did.</summary>
    private Dictionary<Fault, Message> Mend(List<Finding> found)
    {
        var obstacles = new Dictionary<Fault, Message>();
        foreach (var faults in found.GroupBy(finding => finding.Repair, finding => finding.Fault))
        {
            Step(Say.Repairing(faults.First().Path));
            try
            {
                faults.Key?.Invoke();
            }
            catch (StationException obstacle)
            {
                faults.ToList().ForEach(fault => obstacles[fault] = obstacle.Explanation);
            }
        }

        return obstacles;
    }

    private IEnumerable<Finding> Blanks(StationDb db)
    {
        foreach (var design in db.Designs.AsNoTracking().ToList())
        {
            if (!StoredBlanks.AreIntact(design, station.Folder))
            {
                var folder = station.PathOf($"designs/{design.Id}");
                var message = Say.DesignBlankDamaged(design.Name, folder);
                yield return new Finding(new Fault(FaultKind.Blank, folder, message));
            }
        }
    }

    private IEnumerable<Finding> KeptFiles(StationDb db)
    {
        var files = db.Scans.AsNoTracking().ToList()
            .GroupBy(scan => new KeptOriginal(scan.Original, scan.Sha256)).ToList();
        foreach (var (i, scans) in files.Index())
        {
            Step(Say.CheckingOriginal(i + 1, files.Count));
            if (!Originals.IsIntact(station, scans.Key))
            {
                var path = station.PathOf(scans.Key.Path);
                var message = Say.KeptCopyDamaged(path, scans.First().Source, StateOf(path));
                yield return new Finding(new Fault(FaultKind.Original, path, message), () => Restore(scans));
            }
        }
    }

    private IEnumerable<Finding> Pages(StationDb db)
    {
        var ids = db.Pages.Where(page => page.Thumbnail != null).Select(page => page.Id).ToList();
        foreach (var (i, id) in ids.Index())
        {
            Step(Say.CheckingPage(i + 1, ids.Count));
            Action recut = () => rederiver.Recut(id);
            var pages = db.Pages.AsNoTracking().Include(page => page.Samples).Where(page => page.Id == id).ToList();
            foreach (var fault in pages.SelectMany(FaultsOf))
            {
                yield return new Finding(fault, recut);
            }
        }
    }

    private IEnumerable<Fault> FaultsOf(Page page)
    {
        var spoilt = page.Samples.Select(sample => (Path: sample.Image, Sum: sample.ImageChecksum))
            .Concat(page.Samples.Select(sample => (Path: sample.Ink, Sum: sample.InkChecksum)))
            .Where(crop => !DerivedFile.IsIntact(station, crop.Path, crop.Sum))
            .Select(crop => crop.Path)
            .Concat(page.Thumbnail is { } thumbnail && !Decodes(thumbnail) ? [thumbnail] : []);
        foreach (var path in spoilt.Select(station.PathOf))
        {
            yield return new Fault(FaultKind.Crop, path, Say.PictureDamaged(path, StateOf(path)));
        }

        var cells = page.Status == PageStatus.Accepted ? station.Designs.PageOf(page)?.Page.Cells : null;
        if (cells is not null && cells.Count != page.Samples.Count)
        {
            var message = Say.SampleCountWrong(page.Id, page.Samples.Count, cells.Count);
            yield return new Fault(FaultKind.Database, station.DatabasePath, message);
        }
    }

    private bool Decodes(string storedPath)
    {
        try
        {
            ImageFile.Open(station.PathOf(storedPath)).ReadFrame(0).Dispose();
            return true;
        }
        catch (Exception error) when (error is UnreadableImageException or IOException)
        {
            return false;
        }
    }

    /// <summary>An original cannot be derived, but the file that was ingested may still lie where it was.</summary>
    private void Restore(IGrouping<KeptOriginal, ScanFile> scans)
    {
        var sources = scans.Select(scan => scan.Source).Where(Path.IsPathFullyQualified);
        var found = sources.FirstOrDefault(source => Originals.IsIntact(station, scans.Key with { Path = source }));
        if (found is not null)
        {
            using var file = File.OpenRead(found);
            DurableFile.Write(station.PathOf(scans.Key.Path), file.CopyTo);
        }
    }

    private static Message StateOf(string path) => File.Exists(path) ? Say.FileAltered : Say.FileMissing;

    private void Step(Message text)
    {
        cancellation.ThrowIfCancellationRequested();
        report?.Invoke(text);
    }
}
