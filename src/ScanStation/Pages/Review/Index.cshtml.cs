using Microsoft.AspNetCore.Mvc;
using ScanStation.Intake;

namespace ScanStation.Pages.Review;

/// <summary>Opens the first queue that holds something.</summary>
internal sealed class IndexModel : ReviewModel
{
    public RedirectResult OnGet() =>
        Redirect(PathOf(Enum.GetValues<ReviewQueue>().FirstOrDefault(queue => Waiting[queue] > 0)));
}
