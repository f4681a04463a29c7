using System.Text;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using ScanStation.Intake;
using ScanStation.Store;

namespace ScanStation.Pages.Review;

/// <summary>Shows one item to decide: the one that the address names, or else the next in the queue.</summary>
internal abstract class QueueModel : ReviewModel
{
    [FromQuery]
    public string? Id { get; set; }

    [FromQuery]
    public string? Subject { get; set; }

    /// <summary>How many items were skipped.</summary>
    [FromQuery]
    public int At { get; set; }

    /// <summary>Where to go after a decision, in place of the next item.</summary>
    [FromQuery]
    public string? Back { get; set; }

    public abstract ReviewQueue Queue { get; }

    public bool IsFromQueue { get; private set; }

    public string SkipPath => Onward(IsFromQueue ? At + 1 : At);

    /// <summary>A post names its item, so it never decides another that has taken its place in the queue.</summary>
    protected ReviewItem Item =>
        new(Id ?? throw new StationException("The request names nothing to decide."), Subject ?? "");

    /// <summary>The address that shows this item, or that posts to one of its handlers.</summary>
    public string PathTo(string? handler = null) => QueryHelpers.AddQueryString(
        PathOf(Queue),
        new Dictionary<string, string?>
        {
            ["handler"] = handler,
            ["id"] = Id,
            ["subject"] = Subject is "" ? null : Subject,
            ["at"] = At == 0 ? null : $"{At}",
            ["back"] = Back,
        });

    /// <summary>What was entered before a refusal, so that it need not be entered again.</summary>
    public string? Posted(string name) => Request.HasFormContentType ? Request.Form[name].FirstOrDefault() : null;

    public IActionResult OnGet()
    {
        if (Id is null)
        {
            var item = ReviewQueues.ItemAt(Station, Queue, At);
            if (item is null)
            {
                return At > 0 ? Redirect(PathOf(Queue)) : Page();
            }

            (Id, Subject, IsFromQueue) = (item.Id, item.Subject, true);
        }

        return Load(Item) ? Page() : NotFound();
    }

    /// <summary>False where the station holds no such item.</summary>
    protected abstract bool Load(ReviewItem item);

    /// <param name="stay">Whether the item still wants a decision after this one.</param>
    protected IActionResult Decide(Action decide, bool stay = false) => Attempt(
        () =>
        {
            decide();
            return LocalRedirect(stay ? PathTo() : Onward(At));
        },
        OnGet);

    private string Onward(int place) => Url.IsLocalUrl(Back) && Ascii.IsValid(Back) ? Back
        : place > 0 ? $"{PathOf(Queue)}?at={place}"
        : PathOf(Queue);
}
