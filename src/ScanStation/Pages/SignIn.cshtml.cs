using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Mvc;
using ScanStation.Access;

namespace ScanStation.Pages;

internal sealed class SignInModel(Doorkeeper doorkeeper) : StationModel
{
    public async Task<IActionResult> OnPostAsync(string? name, string? password, [FromQuery] string? back)
    {
        var (person, wait) = doorkeeper.Admit(name ?? "", password ?? "", HttpContext.Connection.RemoteIpAddress);
        if (person is not null)
        {
            await HttpContext.SignInAsync(Entry.Cookies, person);
            return LocalRedirect(Local(back) ?? "/");
        }

        (Response.StatusCode, Problem) = wait > TimeSpan.Zero
            ? (StatusCodes.Status429TooManyRequests, Entry.WaitMessage(wait))
            : (StatusCodes.Status400BadRequest, Say.WrongPassword);
        return Page();
    }

    public async Task<RedirectResult> OnPostOutAsync()
    {
        await HttpContext.SignOutAsync(Entry.Cookies);
        return Redirect("/");
    }
}
