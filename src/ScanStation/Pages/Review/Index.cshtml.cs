using Microsoft.AspNetCore.Mvc;
using ScanStation.Access;
using ScanStation.Review.Items;

namespace ScanStation.Pages.Review;

/// <summary>Says what waits, and what each queue holds up.</summary>
internal sealed class OverviewModel : ReviewModel
{
    public RedirectResult OnPostShare(ReviewQueue queue)
    {
        Room.Share(Reviewer, queue);
        return Redirect(PathOf(queue));
    }
}
