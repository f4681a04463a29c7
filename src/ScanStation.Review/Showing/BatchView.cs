using System.Text.Json.Nodes;
using ScanStation.Intake;

namespace ScanStation.Review.Showing;

internal sealed record BatchLine(Batch Batch, int Pages, int ToReview);

/// <summary>A batch as it stands now.</summary>
/// <param name="Received">The page images that have arrived, read or not.</param>
/// <param name="Summary">Null while it is being read.</param>
internal sealed record BatchView(Batch Batch, int Received, IReadOnlyList<PageCard> Pages, BatchSummary? Summary)
{
    /// <param name="id">Null for the batch that is being read, or else the one that ended last.</param>
    public static BatchView? Find(Station station, string? id)
    {
        using var db = station.OpenDb();
        if (NewestFirst(db).FirstOrDefault(batch => id == null || batch.Id == id) is not { } found)
        {
            return null;
        }

        return new BatchView(
            found,
            db.Scans.Where(scan => scan.BatchId == found.Id).Sum(scan => scan.FrameCount),
            PageCard.OfBatch(db, found.Id),
            found.State == BatchState.Open ? null : BatchSummary.Of(db.Connection, found.Id));
    }

    public static List<BatchLine> Recent(Station station, int count)
    {
        using var db = station.OpenDb();
        return NewestFirst(db).Take(count).ToList().ConvertAll(batch =>
        {
            var statuses = db.Pages.Where(page => page.Scan.BatchId == batch.Id).Select(page => page.Status).ToList();
            return new BatchLine(batch, statuses.Count, statuses.Count(status => status == PageStatus.Review));
        });
    }

    /// <summary>Where a page image lies in the stack that was fed.</summary>
    public Message PlaceInStack(int place)
    {
        var source = JsonNode.Parse(Batch.ScannerSettings ?? "{}")?["source"]?.ToString();
        return source switch
        {
            "duplex" when place % 2 == 1 => Say.SheetFront((place + 1) / 2),
            "duplex" => Say.SheetBack(place / 2),
            null => Say.NumberInStack(place),
            _ => Say.SheetInStack(place),
        };
    }

    private static IQueryable<Batch> NewestFirst(StationDb db) => db.Batches.AsNoTracking()
        .OrderByDescending(batch => batch.State == BatchState.Open ? batch.StartedAt : batch.FinishedAt);
}
