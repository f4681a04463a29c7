using Microsoft.AspNetCore.Mvc;
using ScanStation.Review.Items;
using ScanStation.Review.Showing;

namespace ScanStation.Pages.Review;

internal sealed class AnswersModel : QueueModel
{
    public override ReviewQueue Queue => ReviewQueue.Answers;

    public AnswerView? Shown { get; private set; }

    public IActionResult OnPostSettle(string? value) => Decide(() => Desk.SettleAnswer(Item.Id, Item.Subject, value));

    protected override bool Load(ReviewItem item) =>
        (Shown = AnswerView.Find(Station, item.Id, item.Subject)) is not null;
}
