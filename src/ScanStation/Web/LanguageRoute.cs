using System.Text;
using Microsoft.AspNetCore.Http.HttpResults;
using ScanStation.Languages;

namespace ScanStation.Web;

/// <summary>Remembers the language that a person chose, in their browser.</summary>
internal static class LanguageRoute
{
    public static void MapLanguageSwitch(this IEndpointRouteBuilder routes) =>
        routes.MapGet("/language/{code}", Switch).AllowAnonymous();

    private static IResult Switch(HttpResponse response, string code, string? back)
    {
        var lasting = new CookieOptions { MaxAge = TimeSpan.FromDays(365), HttpOnly = true };
        response.Cookies.Append(PageLanguage.Cookie, code, lasting);
        return Results.LocalRedirect(RedirectHttpResult.IsLocalUrl(back) && Ascii.IsValid(back) ? back : "/");
    }
}
