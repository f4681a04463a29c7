using ScanStation.Handwriting;
using ScanStation.Intake.Reading;
using ScanStation.Review.Items;
using ScanStation.Store.Decisions;

namespace ScanStation.Review;

/// <param name="Seen">Its <see cref="ItemState"/> when it was dealt.</param>
internal sealed record DealtItem(ReviewItem Item, string Group, string Seen);

internal sealed record Screen(string Id, IReadOnlyList<DealtItem> Items);

/// <param name="Choice">An answer's value. For anything else, any value means yes. Null for none, or no.</param>
internal sealed record ScreenChoice(ReviewItem Item, string Seen, string? Choice);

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
                Hold(reviewer, items),
                items.ConvertAll(one => new DealtItem(one.Item, one.Group, ItemState.Of(connection, one.Item))));
        }
    }

    /// <summary>One item that nobody else has; null if there is none.</summary>
    public ReviewItem? DealOne(string? reviewer, ReviewQueue queue, int skipped)
    {
        lock (dealing)
        {
            using var connection = PlainSql.Connect(station);
            var free = ReviewQueues.Waiting(connection, queue, isFree: FreeFor(reviewer, shown: null));
            var items = free.Skip(skipped).Take(1).ToList();
            Hold(reviewer, items);
            return items.FirstOrDefault()?.Item;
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
        foreach (var (item, seen, choice) in choices)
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

    private string Hold(string? reviewer, List<WaitingItem> items)
    {
        claims.Add(new Claim(reviewer, $"{Guid.NewGuid():N}", clock.GetUtcNow(), items.ConvertAll(one => one.Item)));
        return claims[^1].Screen;
    }

    private sealed record Claim(string? Reviewer, string Screen, DateTimeOffset MadeAt, List<ReviewItem> Items);
}
