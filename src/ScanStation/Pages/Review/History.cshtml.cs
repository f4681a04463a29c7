using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using ScanStation.Review;
using ScanStation.Review.Items;

namespace ScanStation.Pages.Review;

internal sealed class HistoryModel : ReviewModel
{
    private const int DecisionsListed = 200;

    [FromQuery]
    public string? By { get; set; }

    [FromQuery]
    public string? Writer { get; set; }

    public List<HistoryEntry> Entries => field ??= new DecisionHistory(Station).Newest(DecisionsListed, By, Writer);

    /// <summary>Then shows what the decision was about, so that it can be decided again.</summary>
    /// <param name="back">The screen of letters that it may have been made on.</param>
    public IActionResult OnPostUndo(string id, bool withScreen, string? back) => Attempt(
        () =>
        {
            var undone = Desk.Undo(id, withScreen);
            if (!withScreen || undone is not { Screen: { } screen, Kind: not DecisionKind.Page })
            {
                return Redirect(PathOf(undone));
            }

            var queue = ScreenChoice.Of(undone).Item.Queue;
            var path = (queue == ReviewQueue.Letters ? Local(back) : null) ?? PathOf(queue);
            return Redirect(QueryHelpers.AddQueryString(path, "undone", screen));
        },
        Page);
}
