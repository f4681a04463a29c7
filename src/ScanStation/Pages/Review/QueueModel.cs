using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using ScanStation.Review.Items;

namespace ScanStation.Pages.Review;

/// <summary>Shows one item to decide: the one that the address names, or else the next in the queue.</summary>
internal abstract class QueueModel : ReviewModel
{
    [FromQuery]
    public string? Id { get; set; }

    [FromQuery]
    public string? Subject { get; set; }

    /// <summary>How many items were skipped; null for an item that did not come from the queue.</summary>
    [FromQuery]
    public int? At { get; set; }

    /// <summary>Where to go after a decision, in place of the next item.</summary>
    [FromQuery]
    public string? Back { get; set; }

    /// <summary>The item's state when it was shown.</summary>
    [FromQuery]
    public string? Seen { get; set; }

    public abstract ReviewQueue Queue { get; }

    public override ReviewQueue? Tab => Queue;

    public string SkipPath => Onward(At + 1);

    /// <summary>A post names its item, so it never decides another that has taken its place in the queue.</summary>
    protected ReviewItem Item => new(Queue, Id ?? throw new StationException(Say.NothingToDecide), Subject ?? "");

    /// <summary>The address that shows this item, or that posts to one of its handlers.</summary>
    public string PathTo(string? handler = null) => QueryHelpers.AddQueryString(
        SinglePathOf(Queue),
        new Dictionary<string, string?>
        {
            ["handler"] = handler,
            ["id"] = Id,
            ["subject"] = Subject is "" ? null : Subject,
            ["at"] = At is null ? null : $"{At}",
            ["back"] = Back,
            ["seen"] = handler is null ? null : Seen,
        });

    /// <summary>What was entered before a refusal, so that it need not be entered again.</summary>
    public string? Posted(string name) => Request.HasFormContentType ? Request.Form[name].FirstOrDefault() : null;

    public IActionResult OnGet()
    {
        if (Id is not null)
        {
            Seen = Room.StateOf(Item);
            return Load(Item) ? Page() : NotFound();
        }

        if (Room.DealOne(Reviewer, Queue, skipped: At ?? 0) is not { } item)
        {
            return At > 0 ? Redirect(SinglePathOf(Queue)) : Page();
        }

        // Each item gets an address of its own, which the browser's Back returns to.
        (Id, Subject, At) = (item.Id, item.Subject, At ?? 0);
        return Redirect(PathTo());
    }

    /// <summary>False where the station holds no such item.</summary>
    protected abstract bool Load(ReviewItem item);

    /// <param name="stay">Whether the item still wants a decision after this one.</param>
    protected IActionResult Decide(Action decide, bool stay = false) => Attempt(
        () =>
        {
            Room.Decide(Item, Seen, decide);
            return LocalRedirect(stay ? PathTo() : Onward(At));
        },
        OnGet);

    private string Onward(int? place) => Local(Back) ?? SinglePathOf(Queue) + (place > 0 ? $"?at={place}" : "");
}
