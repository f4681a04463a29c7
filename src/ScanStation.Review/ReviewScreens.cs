using ScanStation.Handwriting;
using ScanStation.Intake.Reading;
using ScanStation.Review.Items;
using ScanStation.Store.Decisions;

namespace ScanStation.Review;

/// <param name="Seen">Its <see cref="ItemState"/> when it was dealt.</param>
internal sealed record DealtItem(ReviewItem Item, string Group, string Seen)
{
    /// <summary>How it was marked on a screen that has been undone.</summary>
    public ScreenChoice? Undone { get; init; }
}

internal sealed record Screen(string Id, IReadOnlyList<DealtItem> Items);

/// <summary>
/// Lets several people review at once: each is dealt other items, and none overrules another unawares.
/// </summary>
internal sealed class ReviewScreens(Station station, TimeProvider clock)
{
    /// <summary>The items of someone who has walked away go to the others after this long.</summary>
    private static readonly TimeSpan LongestClaim = TimeSpan.FromMinutes(15);

    private readonly Lock dealing = new();
    private readonly Lock deciding = new();
    private readonly List<Claim> claims = [];

    /// <summary>The next screenful that nobody else has. It takes the place of those that the reviewer had.</summary>
    /// <param name="letter">As for <see cref="ReviewQueues.Waiting"/>.</param>
    /// <param name="shown">A screen that the reviewer is still working on.</param>
    public Screen Deal(string? reviewer, ReviewQueue queue, string? letter = null, string? shown = null)
    {
        lock (dealing)
        {
            using var connection = PlainSql.Connect(station);
            var free = ReviewQueues.Waiting(connection, queue, letter, FreeFor(reviewer, shown));
            var items = ReviewQueues.Screens(free.Take(ReviewQueues.MostCounted)).FirstOrDefault() ?? [];
            return new Screen(
                Hold(reviewer, items.ConvertAll(one => one.Item)),
                items.ConvertAll(one => new DealtItem(one.Item, one.Group, ItemState.Of(connection, one.Item))));
        }
    }

    /// <summary>A screen that was undone, with its marks, but without the items that were decided since.</summary>
    public Screen DealAgain(string? reviewer, string screenId)
    {
        lock (dealing)
        {
            using var db = station.OpenDb();
            db.Database.OpenConnection();
            var undone = db.Decisions.AsNoTracking()
                .Where(made => made.Screen == screenId && made.Reviewer == reviewer && made.UndoneAt != null)
                .Where(made => !db.Decisions.Any(later => later.PageId == made.PageId && later.Subject == made.Subject
                    && later.Sequence > made.Sequence && later.UndoneAt == null))
                .OrderBy(made => made.Sequence);
            var choices = undone.ToList().ConvertAll(ScreenChoice.Of);
            Release(reviewer);
            return new Screen(
                Hold(reviewer, choices.ConvertAll(choice => choice.Item)),
                choices.ConvertAll(choice =>
                    new DealtItem(choice.Item, "", ItemState.Of(db.Connection, choice.Item)) { Undone = choice }));
        }
    }

    /// <summary>Frees a reviewer's items for anybody.</summary>
    public void Release(string? reviewer)
    {
        lock (dealing)
        {
            claims.RemoveAll(claim => claim.Reviewer == reviewer);
        }
    }

    /// <summary>Frees the later half of what each of the others holds of a queue.</summary>
    public void Share(string? reviewer, ReviewQueue queue)
    {
        lock (dealing)
        {
            foreach (var own in claims.Where(claim => claim.Reviewer != reviewer).ToLookup(claim => claim.Reviewer))
            {
                var items = own.SelectMany(claim => claim.Items).Where(item => item.Queue == queue).ToList();
                var freed = items.Skip(items.Count / 2).ToHashSet();
                own.ToList().ForEach(claim => claim.Items.RemoveAll(freed.Contains));
            }
        }
    }

    /// <summary>One item that nobody else has; null if there is none.</summary>
    public ReviewItem? DealOne(string? reviewer, ReviewQueue queue, int skipped)
    {
        lock (dealing)
        {
            using var connection = PlainSql.Connect(station);
            var free = ReviewQueues.Waiting(connection, queue, isFree: FreeFor(reviewer, shown: null));
            var items = free.Skip(skipped).Take(1).Select(one => one.Item).ToList();
            Hold(reviewer, items);
            return items.FirstOrDefault();
        }
    }

    public string StateOf(ReviewItem item)
    {
        using var connection = PlainSql.Connect(station);
        return ItemState.Of(connection, item);
    }

    /// <param name="seen">The item's state when it was shown; null to decide whatever it is now.</param>
    /// <exception cref="StationException">It has changed since.</exception>
    public void Decide(ReviewItem item, string? seen, Action decide)
    {
        lock (deciding)
        {
            if (seen is not null)
            {
                ItemState.Check(station, item, seen);
            }

            decide();
        }
    }

    /// <summary>Takes a screen's decisions, and returns why any was refused. The others stand.</summary>
    public List<Message> Confirm(Signature by, IReadOnlyList<ScreenChoice> choices)
    {
        // While one connection stays open, SQLite need not fold its log back after every decision.
        using var held = PlainSql.Connect(station);
        held.Execute("PRAGMA schema_version");
        var (desk, refusals) = (new ReviewDesk(station, by), new List<Message>());

        // A line that nobody typed stays in the queue.
        var made = choices.Where(
            one => one.Item.Queue != ReviewQueue.Transcripts || !string.IsNullOrWhiteSpace(one.Choice));
        foreach (var (item, seen, choice) in made)
        {
            try
            {
                Decide(item, seen, () => Take(desk, item, choice));
            }
            catch (StationException refusal)
            {
                refusals.Add(refusal.Explanation);
            }
        }

        if (choices.Any(choice => choice.Item.Queue == ReviewQueue.Ligatures))
        {
            LigatureCalls.Renew(station);
        }

        return refusals;
    }

    private static Decision Take(ReviewDesk desk, ReviewItem item, string? choice) => item.Queue switch
    {
        ReviewQueue.Answers => desk.SettleAnswer(item.Id, item.Subject, choice),
        ReviewQueue.Samples => choice is null ? desk.RejectSample(item.Id) : desk.AcceptSample(item.Id),
        ReviewQueue.Lines => desk.JudgePart(item.Id, SegmentLevel.Line, item.Number, choice is not null),
        ReviewQueue.Letters => desk.JudgePart(item.Id, SegmentLevel.Letter, item.Number, choice is not null),
        ReviewQueue.Transcripts => desk.TypeLine(item.Id, item.Number, choice == ScreenChoice.LeaveOut ? null : choice),
        ReviewQueue.Ligatures => desk.MarkLigature(item.Id, item.Number, choice is not null),
        _ => throw new StationException(Say.DecidedOneAtATime),
    };

    private Func<ReviewItem, bool> FreeFor(string? reviewer, string? shown)
    {
        claims.RemoveAll(claim =>
            (claim.Reviewer == reviewer && claim.Screen != shown) || clock.GetUtcNow() - claim.MadeAt > LongestClaim);
        var taken = claims.SelectMany(claim => claim.Items).ToHashSet();
        return item => !taken.Contains(item);
    }

    private string Hold(string? reviewer, List<ReviewItem> items)
    {
        claims.Add(new Claim(reviewer, $"{Guid.NewGuid():N}", clock.GetUtcNow(), items));
        return claims[^1].Screen;
    }

    private sealed record Claim(string? Reviewer, string Screen, DateTimeOffset MadeAt, List<ReviewItem> Items);
}
