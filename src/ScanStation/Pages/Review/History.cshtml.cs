using Microsoft.AspNetCore.Mvc;
using ScanStation.Store.Records;

namespace ScanStation.Pages.Review;

internal sealed class HistoryModel : ReviewModel
{
    public List<Decision> Decisions => field ??= Desk.History(DecisionsListed);

    /// <summary>Then shows what the decision was about, so that it can be decided again.</summary>
    public IActionResult OnPostUndo(string id) => Attempt(
        () =>
        {
            Desk.Undo(id);
            var undone = Decisions.Find(decision => decision.Id == id);
            return Redirect(undone is null ? "/review/history" : PathOf(undone));
        },
        Page);
}
