using Microsoft.AspNetCore.Mvc;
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
            var queue = ItemOf(undone).Queue;
            return Redirect(withScreen && undone.Screen is not null
                ? (queue == ReviewQueue.Lines ? Local(back) : null) ?? PathOf(queue)
                : PathOf(undone));
        },
        Page);
}
