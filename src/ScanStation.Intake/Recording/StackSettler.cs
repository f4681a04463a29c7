using ScanStation.Forms;
using ScanStation.Forms.Finding;

namespace ScanStation.Intake.Recording;

/// <summary>Finds writers for a batch's pages that have no code, by the order in which they were fed.</summary>
internal static class StackSettler
{
    /// <summary>For a page that was read again. A batch that is still open settles itself when it ends.</summary>
    public static void SettleIfEnded(Station station, string batchId)
    {
        using var db = PlainSql.Connect(station);
        using var transaction = db.BeginTransaction();
        SettleIfEnded(station, db, batchId);
        transaction.Commit();
    }

    /// <summary>The caller holds a transaction.</summary>
    public static void SettleIfEnded(Station station, SqliteConnection db, string batchId)
    {
        if (db.Any("SELECT 1 FROM Batches WHERE Id = $1 AND State <> 'open'", batchId))
        {
            Settle(station, db, batchId);
        }
    }

    /// <summary>Settles all or nothing. It may run again when the batch has grown.</summary>
    public static void SettleAll(Station station, SqliteConnection db, string batchId)
    {
        using var transaction = db.BeginTransaction();
        Settle(station, db, batchId);
        transaction.Commit();
    }

    private static void Settle(Station station, SqliteConnection db, string batchId)
    {
        var pages = PageRows.OfBatch(db, batchId);

        // A file that is given again stands for its first copy, which may still lack a writer.
        var heldIds = pages.ToDictionary(page => page.Id, page => page.DuplicateOf ?? page.Id);
        var isOpen = pages.Exists(page => NeedsWriter(page) || page.DuplicateOf is not null);
        var assigner = new PageAssigner(station, db);
        foreach (var run in isOpen ? Runs(station, pages) : [])
        {
            var first = PageRows.Find(db, run.Pages[0].Id)!;
            var writerId = run.Writer ?? $"W{Serial.Of($"{first.Scan.Sha256}/{first.Frame}", length: 10)}";

            // Each is read at its turn, since settling one page may make another a duplicate.
            var held = run.Pages.Select(fed => PageRows.Find(db, heldIds[fed.Id])).OfType<Page>();
            foreach (var page in held.Where(NeedsWriter))
            {
                if (run.Doubt is null)
                {
                    assigner.Give(page, writerId, run.Variant);
                }
                else if (!page.IsDamaged)
                {
                    page.Status = PageStatus.Review;
                    page.Reason = new PageReason(ReasonKind.BrokenSequence, Say.ScanFormInOrder(run.Doubt));
                    PageRows.Save(db, page);
                }
            }
        }

        HandChecks.Run(station, db, batchId);
    }

    /// <summary>The pages of a batch whose order leaves no doubt that they are one writer's.</summary>
    public static HashSet<string> InOrder(Station station, SqliteConnection db, string batchId) =>
    [
        .. Runs(station, PageRows.OfBatch(db, batchId)).Where(run => run.Doubt is null)
            .SelectMany(run => run.Pages).Select(page => page.Id),
    ];

    /// <summary>
    /// Takes their writer from the pages that had only the order to vouch for them, and have lost that. The caller
    /// holds a transaction.
    /// </summary>
    public static void Unsettle(Station station, SqliteConnection db, string batchId, HashSet<string> wereInOrder)
    {
        var assigner = new PageAssigner(station, db);
        var doubted = wereInOrder.Except(InOrder(station, db, batchId)).Select(id => PageRows.Find(db, id)!);
        foreach (var page in doubted.Where(page => page is { Status: PageStatus.Accepted, Serial: null }))
        {
            if (!assigner.HasDecisions(page))
            {
                var formerWriter = page.WriterId;
                (page.Status, page.WriterId) = (PageStatus.Waiting, null);
                PageRows.Save(db, page);
                assigner.Recount(formerWriter);
            }
        }
    }

    private static List<PageRun> Runs(Station station, List<Page> pages) =>
        new FeedOrder((designId, variant) => station.Designs.Get(designId).PagesOf(variant).Count())
            .Group(Stack(pages));

    private static bool NeedsWriter(Page page) =>
        page is { Status: PageStatus.Waiting or PageStatus.Review, DesignId: not null, WriterId: null };

    private static IEnumerable<FedPage?> Stack(List<Page> pages)
    {
        var ids = pages.Select(page => page.Id).ToHashSet();
        var foreign = ForeignSheets(pages);
        var position = 0;
        foreach (var page in pages)
        {
            // A file that an earlier batch already held lay here, and may have been any page.
            if (page.Scan.Position > position + 1)
            {
                yield return null;
            }

            position = page.Scan.Position;
            var isFedTwice = page.DuplicateOf is not null && ids.Contains(page.DuplicateOf);
            if (page.Status != PageStatus.Blank && !isFedTwice && !foreign.Contains(page))
            {
                yield return page is { DesignId: { } designId, Number: { } number }
                    ? new FedPage(page.Id, designId, number, page.PossibleVariants, page.WriterId)
                    : null;
            }
        }
    }

    /// <summary>
    /// An unknown sheet that a person has set aside is no page of the form around it. Several in a row might be the
    /// end of one form and the start of the next.
    /// </summary>
    private static HashSet<Page> ForeignSheets(List<Page> pages)
    {
        var written = pages.FindAll(page => page.Status != PageStatus.Blank);
        bool IsUnknown(int i) => written.ElementAtOrDefault(i) is { DesignId: null };
        bool IsAlone(int i) => IsUnknown(i) && !IsUnknown(i - 1) && !IsUnknown(i + 1);
        return [.. written.Where((page, i) => page.Status == PageStatus.Discarded && IsAlone(i))];
    }
}
