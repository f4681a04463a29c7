using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Mvc;
using ScanStation.Access;

namespace ScanStation.Pages;

internal sealed class SignInModel(PasswordCheck passwords, Sessions sessions, NoAccountAccess noAccount) : StationModel
{
    public IActionResult OnGet() => noAccount.Applies ? Redirect("/") : Page();

    public async Task<IActionResult> OnPostAsync(string? name, string? password, [FromQuery] string? back)
    {
        var (person, wait) = passwords.Admit(name ?? "", password ?? "", HttpContext.Connection.RemoteIpAddress);
        if (person is not null)
        {
            await HttpContext.BeginSessionAsync(person);
            return LocalRedirect(Local(back) ?? "/");
        }

        (Response.StatusCode, Problem) = wait > TimeSpan.Zero
            ? (StatusCodes.Status429TooManyRequests, SignInSetup.WaitMessage(wait))
            : (StatusCodes.Status400BadRequest, Say.WrongPassword);
        return Page();
    }

    public async Task<RedirectResult> OnPostOutAsync()
    {
        sessions.End(User);
        await HttpContext.SignOutAsync(SignInSetup.Cookies);
        return Redirect("/");
    }
}
