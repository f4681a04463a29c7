using System.Text;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.WebUtilities;
using ScanStation.Access;
using ScanStation.Review;
using ScanStation.Review.Items;
using ScanStation.Service;

namespace ScanStation.Pages;

/// <summary>What every page has: the station, what waits for review, and why a request was refused.</summary>
internal abstract class StationModel : PageModel
{
    public Station Station => Service<Station>();

    public Jobs Jobs => Service<Jobs>();

    public bool IsManager => User.IsInRole(SignInSetup.Managers);

    /// <summary>Null in the demo, where nobody signs in.</summary>
    public string? Reviewer => User.Identity?.Name;

    public Message? Problem { get; protected set; }

    public Dictionary<ReviewQueue, int> Waiting => field ??= ReviewQueues.Count(Station);

    /// <summary>Without texts and ligatures, which hold nothing up and may never all be looked at.</summary>
    public int MustReview => Waiting.Where(queue => queue.Key < ReviewQueue.Texts).Sum(queue => queue.Value);

    /// <summary>This page's address with one value of its query changed.</summary>
    public string With(string name, object value)
    {
        var others = Request.Query.Where(given => given.Key != name);
        return QueryHelpers.AddQueryString(Request.Path, others.Append(new(name, $"{value}")));
    }

    protected T Service<T>()
        where T : notnull => HttpContext.RequestServices.GetRequiredService<T>();

    /// <summary>An address that a request gave, if it is one of the station's own.</summary>
    protected string? Local(string? address) => Url.IsLocalUrl(address) && Ascii.IsValid(address) ? address : null;

    /// <summary>Starts long work, and goes to the page that shows its progress.</summary>
    protected RedirectResult Start(JobKind kind, Func<Action<Message>, CancellationToken, object> work)
    {
        Jobs.Start(kind, work);
        return Redirect(Request.Path);
    }

    /// <summary>For a handler on a page that staff may open too.</summary>
    protected IActionResult AsManager(Func<IActionResult> act) => IsManager ? act() : Forbid();

    /// <summary>Does what a person asked. If that is refused, shows the page again with the reason.</summary>
    protected IActionResult Attempt(Func<IActionResult> act, Func<IActionResult> showAgain)
    {
        try
        {
            var unreadable = ModelState.Where(entry => entry.Value?.Errors.Count > 0).Select(entry => entry.Key);
            return ModelState.IsValid
                ? act()
                : throw new StationException(Say.CheckTheForm(string.Join(", ", unreadable)));
        }
        catch (Exception error) when (Failures.Explain(error) is { } message)
        {
            Problem = message;
            Response.StatusCode = StatusCodes.Status400BadRequest;
            return showAgain();
        }
    }
}
