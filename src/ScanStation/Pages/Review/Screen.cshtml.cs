using Microsoft.AspNetCore.Mvc;
using ScanStation.Review;
using ScanStation.Review.Items;
using ScanStation.Review.Showing;
using ScanStation.Store.Decisions;

namespace ScanStation.Pages.Review;

/// <summary>A screenful of like items, each with the station's answer set, to be confirmed at once.</summary>
internal sealed class ScreenModel : ReviewModel
{
    [FromRoute]
    public ReviewQueue Queue { get; set; }

    /// <summary>As for <see cref="ReviewQueues.Waiting"/>.</summary>
    [FromQuery]
    public string? Letter { get; set; }

    /// <summary>The screen that is in front of the reviewer while this one is fetched ahead.</summary>
    [FromQuery]
    public string? Shown { get; set; }

    /// <summary>A screen that was just undone, to show again.</summary>
    [FromQuery]
    public string? Undone { get; set; }

    public override ReviewQueue? Tab => Queue;

    public string ScreenId { get; private set; } = "";

    public List<Tile> Tiles { get; private set; } = [];

    public List<Message> Refusals { get; private set; } = [];

    public string PathTo() => PathOf(Queue) + (Letter is null ? "" : $"?letter={Uri.EscapeDataString(Letter)}");

    public string CloserLookAt(Tile tile) => $"{PathOf(tile.Item)}&back={Uri.EscapeDataString(PathTo())}";

    public IActionResult OnGet()
    {
        if (Queue is ReviewQueue.Pages or ReviewQueue.Texts)
        {
            return NotFound();
        }

        var screen = Undone is not null && Room.DealAgain(Reviewer, Undone) is { Items.Count: > 0 } again
            ? again
            : Room.Deal(Reviewer, Queue, Letter, Shown);
        (ScreenId, Tiles) = (screen.Id, Tile.Of(Station, screen));
        return Page();
    }

    /// <param name="items">
    /// For each tile: its id, its state when it was shown, and its subject, with spaces between.
    /// </param>
    public IActionResult OnPost(string[] items) => Attempt(
        () =>
        {
            Refusals = Room.Confirm(new Signature(Reviewer, $"{Guid.NewGuid():N}"), [.. items.Select(ChoiceOn)]);
            return OnGet();
        },
        OnGet);

    private ScreenChoice ChoiceOn(string? tile)
    {
        if (tile?.Split(' ', 3) is not [var id, var seen, var subject])
        {
            throw new StationException(Say.NothingToDecide);
        }

        var item = new ReviewItem(Queue, id, subject);
        return new ScreenChoice(item, seen, Request.Form[item.Key].FirstOrDefault() is [_, ..] choice ? choice : null);
    }
}
