using ScanStation.Store.Decisions;

namespace ScanStation.Upkeep.Merging;

/// <summary>
/// Joins two stations' decisions about a sheet. Each keeps its id and its place, so the last one holds at both
/// whichever way they are merged, and an undo at either undoes it.
/// </summary>
internal static class DecisionMerger
{
    /// <summary>Returns the decisions that are new or newly undone.</summary>
    /// <param name="copy">Our copy of the page that they were made on.</param>
    /// <param name="holder">The page that holds the sheet here: the copy, or the page that it repeats.</param>
    /// <param name="isSamePicture">Repairs and corners are in pixels, and mean nothing on another scan.</param>
    /// <param name="edit">From their version of the design's page to the holder's; null where those are one.</param>
    public static List<Decision> Merge(
        StationDb db, IEnumerable<Decision> theirs, Page copy, Page holder, bool isSamePicture, PageEdit? edit,
        MergeResult result)
    {
        var changed = new List<Decision>();
        foreach (var made in theirs.OrderBy(made => made.Sequence))
        {
            if (db.Decisions.Find(made.Id) is not { } held)
            {
                var carries = isSamePicture
                    || made.Kind is DecisionKind.Answer or DecisionKind.Sample or DecisionKind.Text
                        or DecisionKind.Ligature or DecisionKind.Person;
                held = db.Add(MovedTo(carries ? holder : copy, made)).Entity;
                if (held.PageId == holder.Id && edit?.Carry(held) == false)
                {
                    held.UndoneAt ??= DateTime.UtcNow;
                }

                changed.Add(held);
                result.Notes.AddRange(Disagreement(db, held, theirs, holder));
            }
            else if (held.UndoneAt is null && made.UndoneAt is not null)
            {
                (held.UndoneAt, held.ShelvedFor) = (made.UndoneAt, made.ShelvedFor);
                changed.Add(held);
            }
        }

        db.SaveChanges();
        result.Decisions += changed.Count;
        return changed;
    }

    private static Decision MovedTo(Page page, Decision made) => new()
    {
        Id = made.Id,
        PageId = page.Id,
        Kind = made.Kind,
        Subject = made.Subject,
        Value = made.Value,
        Label = made.Label,
        Reviewer = made.Reviewer,
        Screen = made.Screen,
        MadeAt = made.MadeAt,
        Sequence = made.Sequence,
        Overrules = made.Overrules,
        UndoneAt = made.UndoneAt,
        ShelvedFor = made.ShelvedFor,
    };

    /// <summary>
    /// A note for each decision of ours that the other station has not seen, and has decided otherwise.
    /// </summary>
    private static IEnumerable<Message> Disagreement(
        StationDb db, Decision made, IEnumerable<Decision> theirs, Page holder) =>
        from ours in db.Decisions
            .Where(ours => ours.PageId == made.PageId && ours.Kind == made.Kind && ours.Subject == made.Subject)
            .ToList()
        where made.Kind is DecisionKind.Page or DecisionKind.Answer or DecisionKind.Sample or DecisionKind.Text
        where (ours.UndoneAt ?? made.UndoneAt) is null && ours.Value != made.Value
        where theirs.All(seen => seen.Id != ours.Id)
        let sheet = holder.WriterId ?? holder.Id
        let here = DecisionSummary.Of(ours, db.Connection)
        let there = DecisionSummary.Of(made, db.Connection)
        select ours.Sequence > made.Sequence
            ? Say.OurDecisionHolds(sheet, here, there)
            : Say.TheirDecisionHolds(sheet, here, there);
}
