using ScanStation.Forms.Finding;
using ScanStation.Intake.Recording;

namespace ScanStation.Upkeep.Withdrawing;

/// <summary>A kept file that shows the writer, with every scan that shares it.</summary>
/// <param name="Frames">Those that show the writer's sheets.</param>
/// <param name="IsShared">Whether another frame holds anything, so that the file must be kept without theirs.</param>
internal sealed record TouchedOriginal(IReadOnlyList<ScanFile> Scans, IReadOnlySet<int> Frames, bool IsShared);

/// <summary>All that a station holds of one writer, or of one sheet.</summary>
/// <param name="WriterId">Null for a sheet.</param>
internal sealed record WithdrawalPlan(
    string? WriterId, IReadOnlyList<Page> Pages, IReadOnlyList<TouchedOriginal> Originals)
{
    /// <summary>A file that is still being read; null where there is none.</summary>
    public ScanFile? Unfinished =>
        Originals.SelectMany(original => original.Scans).FirstOrDefault(scan => scan.Batch.State == BatchState.Open);

    public static WithdrawalPlan ForWriter(Station station, StationDb db, string writerId)
    {
        var named = PageRows.Where(db.Connection, "WriterId = $1 OR (WriterId IS NULL AND Serial = $1)", writerId);
        return Of(station, db, writerId, named.FindAll(page => !IsCopyOfAnothers(db, page, writerId)));
    }

    /// <summary>For a page that shows a withdrawn sheet: its whole form if that is theirs, or else the sheet.</summary>
    public static WithdrawalPlan ForPage(Station station, StationDb db, Page page)
    {
        var form = PageRows.Where(db.Connection, "WriterId = $1", page.WriterId);
        return page.WriterId is { } writerId && WithdrawnSheets.MakeUp(form, sheet => sheet.IsWithdrawn)
            ? ForWriter(station, db, writerId)
            : Of(station, db, writerId: null, [page]);
    }

    private static WithdrawalPlan Of(Station station, StationDb db, string? writerId, List<Page> named)
    {
        var all = db.Pages.AsNoTracking().Include(page => page.Scan);

        // A scan of the same sheet may lie in review, or be set aside, without a writer.
        var sameSheets = named.SelectMany(new Rescans(station, db.Connection).Of)
            .Where(page => page.WriterId is null).Select(page => page.Id);
        var ids = named.Select(page => page.Id).Concat(sameSheets).ToHashSet();
        var repeats = db.Pages.Where(page => ids.Contains(page.DuplicateOf!) && !ids.Contains(page.Id));
        while (repeats.ToList() is { Count: > 0 } copies)
        {
            ids.UnionWith(copies.Select(page => page.Id));
        }

        var pages = all.Where(page => ids.Contains(page.Id)).OrderBy(page => page.Id).ToList();
        var files = pages.GroupBy(page => page.Scan.Sha256);
        return new WithdrawalPlan(writerId, pages, [.. files.Select(file => Touched(db, file))]);
    }

    /// <summary>
    /// A duplicate keeps the writer that it had, though a person gives the page it repeats to another.
    /// </summary>
    private static bool IsCopyOfAnothers(StationDb db, Page page, string writerId) =>
        page.DuplicateOf is { } heldId && db.Pages.Find(heldId)?.WriterId is { } owner && owner != writerId;

    private static TouchedOriginal Touched(StationDb db, IGrouping<string, Page> theirs)
    {
        var scans = db.Scans.AsNoTracking().Include(scan => scan.Batch)
            .Where(scan => scan.Sha256 == theirs.Key).ToList();
        var ids = theirs.Select(page => page.Id).ToList();
        var others = db.Pages.AsNoTracking()
            .Where(page => page.Scan.Sha256 == theirs.Key && !ids.Contains(page.Id)).ToList();

        var frames = theirs.Select(page => page.Frame).ToHashSet();
        frames.ExceptWith(others.Where(page => page.Status == PageStatus.Accepted).Select(page => page.Frame));
        var rest = Enumerable.Range(1, scans[0].FrameCount).Except(frames);
        var isShared = rest.Any(frame => !IsEmpty(others.FindAll(page => page.Frame == frame)));
        return new TouchedOriginal(scans, frames, isShared);
    }

    private static bool IsEmpty(List<Page> readings) =>
        readings.Exists(page => page.Status == PageStatus.Blank || page.Reason?.Kind == ReasonKind.Withdrawn);
}
