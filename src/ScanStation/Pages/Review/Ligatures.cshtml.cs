using Microsoft.AspNetCore.Mvc;
using ScanStation.Review.Items;
using ScanStation.Review.Showing;

namespace ScanStation.Pages.Review;

internal sealed class LigaturesModel : QueueModel
{
    public override ReviewQueue Queue => ReviewQueue.Ligatures;

    public SampleView? Shown { get; private set; }

    public Ligature? Pair { get; private set; }

    public IActionResult OnPostMark(int letter, bool isLigature) =>
        Decide(() => Desk.MarkLigature(Item.Id, letter, isLigature));

    protected override bool Load(ReviewItem item)
    {
        Shown = SampleView.Find(Station, item.Id);
        Pair = Shown?.Sample.Ligatures.Find(pair => $"{pair.FirstLetter}" == item.Subject);
        return Pair is not null;
    }
}
