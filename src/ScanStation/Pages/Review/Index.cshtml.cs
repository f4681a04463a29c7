using Microsoft.AspNetCore.Mvc;
using ScanStation.Access;
using ScanStation.Review.Items;

namespace ScanStation.Pages.Review;

/// <summary>Says what waits, and what each queue holds up.</summary>
internal sealed class OverviewModel : ReviewModel
{
    /// <summary>For someone who did not sign in under a name.</summary>
    public IActionResult OnPostName(string? name) => Attempt(
        () =>
        {
            var lasting = new CookieOptions { MaxAge = TimeSpan.FromDays(365), HttpOnly = true };
            Response.Cookies.Append(NameCookie, Accounts.CheckName(name ?? ""), lasting);
            Room.Release(Reviewer);
            return Redirect("/review");
        },
        Page);

    public RedirectResult OnPostShare(ReviewQueue queue)
    {
        Room.Share(Reviewer, queue);
        return Redirect(PathOf(queue));
    }
}
