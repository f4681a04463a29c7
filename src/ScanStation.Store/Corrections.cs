using Microsoft.EntityFrameworkCore;
using ScanStation.Forms.Designs;
using ScanStation.Store.Decisions;
using ScanStation.Store.Designs;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;

namespace ScanStation.Store;

/// <summary>What an edit of a design does to the forms that are read already.</summary>
/// <param name="DecisionsTakenBack">Those that were about another box or another prompt.</param>
internal sealed record DesignChange(int Writers, IReadOnlyList<Message> Changes, int DecisionsTakenBack)
{
    public static DesignChange None { get; } = new(0, [], 0);
}

/// <summary>
/// Brings what was read under a design's earlier versions under its current one. Pages whose boxes differ become
/// stale, which holds their writers until they have been read again.
/// </summary>
internal sealed class Corrections(Station station)
{
    /// <summary>Held while the current version of a design is chosen or acted on.</summary>
    public const string LockName = "designs";

    private const string OutdatedSql = """
        SELECT Id FROM Designs d
        WHERE EXISTS (
                SELECT 1 FROM Designs newer WHERE newer.Name = d.Name
                    AND (NOT newer.IsRetired, newer.CreatedAt) > (NOT d.IsRetired, d.CreatedAt))
            AND Json ->> 'isImported'
            AND (NOT IsRetired OR EXISTS (SELECT 1 FROM Pages WHERE DesignId = d.Id))
        """;

    public DesignChange Preview(IEnumerable<StoredDesign> versions, Design edited)
    {
        using var db = station.OpenDb();
        var (writers, changes, takenBack) = (0, new List<Message>(), 0);
        foreach (var version in versions.Where(version => db.Pages.Any(page => page.DesignId == version.Id)))
        {
            writers += db.Writers.Count(writer => writer.DesignId == version.Id);
            foreach (var (page, edit) in EditsOf(version.Id, edited))
            {
                var name = Say.NumberedPageOfVariant(page.Page, page.Variant);
                changes.AddRange(edit.Describe().Select(change => Say.WithColon(name, change)));
                takenBack += DecisionsOn(db, PagesOf(db, version.Id, page)).Count(made => !edit.Carry(made));
            }
        }

        return changes.Count == 0 ? DesignChange.None : new DesignChange(writers, changes, takenBack);
    }

    /// <summary>With nothing to do, it costs one query.</summary>
    public void Spread()
    {
        using var connection = PlainSql.Connect(station);
        foreach (var id in connection.Texts(OutdatedSql))
        {
            using var turn = FileLock.Take(station, LockName);
            var versions = new DesignVersions(station).Of(id);
            if (versions[0].Id != id)
            {
                Move(id, versions);
            }
        }
    }

    private void Move(string olderId, List<StoredDesign> versions)
    {
        var (newerId, newer) = (versions[0].Id, station.Designs.Get(versions[0].Id));
        using var db = station.OpenDb();
        using var transaction = db.Database.BeginTransaction();
        foreach (var (page, edit) in EditsOf(olderId, newer))
        {
            var pages = PagesOf(db, olderId, page);
            foreach (var made in DecisionsOn(db, pages))
            {
                made.UndoneAt = edit.Carry(made) ? null : DateTime.UtcNow;
                if (made.Kind == DecisionKind.Page
                    && PageDecisions.ValueOf<PageAssignment>(made) is { } named && named.DesignId == olderId)
                {
                    made.Value = PageDecisions.JsonOf(named with { DesignId = newerId });
                }
            }

            var isChanged = edit.IsChange;
            pages.ExecuteUpdate(row => row
                .SetProperty(scan => scan.ReaderVersion, scan => isChanged ? 0 : scan.ReaderVersion)
                .SetProperty(scan => scan.DesignId, newerId));
        }

        db.Writers.Where(writer => writer.DesignId == olderId)
            .ExecuteUpdate(row => row.SetProperty(writer => writer.DesignId, newerId));
        var older = db.Designs.Find(olderId)!;
        older.IsRetired = true;
        db.Designs.Find(newerId)!.ConsentStatement ??= older.ConsentStatement;
        versions.ForEach(version => db.Designs.Find(version.Id)!.Name = newer.Name);
        db.SaveChanges();
        transaction.Commit();
    }

    private IEnumerable<(DesignPage Page, PageEdit Edit)> EditsOf(string olderId, Design newer) =>
        station.Designs.Get(olderId).Pages
            .Select(page => (page, new PageEdit(page, newer.FindPage(page.Variant, page.Page)!)));

    private static IQueryable<Page> PagesOf(StationDb db, string designId, DesignPage page) =>
        db.Pages.Where(scan => scan.DesignId == designId && scan.Variant == page.Variant && scan.Number == page.Page);

    private static List<Decision> DecisionsOn(StationDb db, IQueryable<Page> pages) =>
        [.. db.Decisions.Where(made => made.UndoneAt == null && pages.Any(page => page.Id == made.PageId))];
}
