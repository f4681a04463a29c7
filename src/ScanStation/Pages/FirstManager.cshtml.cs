using Microsoft.AspNetCore.Mvc;
using ScanStation.Access;
using ScanStation.Store;

namespace ScanStation.Pages;

/// <summary>The one page of a station that has no account.</summary>
internal sealed class FirstManagerModel(Accounts accounts, NoAccountAccess noAccount) : StationModel
{
    [BindProperty]
    public string? Name { get; set; }

    public IActionResult OnGet() => noAccount.MayMakeFirstManager(HttpContext) ? Page() : Redirect("/");

    public async Task<IActionResult> OnPostAsync(string? password, string? again)
    {
        if (!noAccount.MayMakeFirstManager(HttpContext))
        {
            return StatusCode(StatusCodes.Status403Forbidden);
        }

        Account? made = null;
        IActionResult Make()
        {
            made = password == again
                ? accounts.AddFirst(Name ?? "", password ?? "")
                : throw new StationException(Say.PasswordsDiffer);
            return Redirect("/");
        }

        var answer = Attempt(Make, Page);
        if (made is not null)
        {
            await HttpContext.BeginSessionAsync(PasswordCheck.PersonOf(made));
        }

        return answer;
    }
}
