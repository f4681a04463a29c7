using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;

namespace ScanStation.Access;

/// <summary>
/// Sets up who may open what. People with an account sign in by a page, and all others by HTTP Basic.
/// </summary>
internal static class SignInSetup
{
    /// <summary>The policy for what only managers may do.</summary>
    public const string Managers = nameof(Role.Manager);

    public const string Cookies = CookieAuthenticationDefaults.AuthenticationScheme;

    public const string CookieName = "scanstation-session";

    private const string Either = "Either";

    public static Message WaitMessage(TimeSpan wait) => Say.TooManyWrongPasswords(Math.Ceiling(wait.TotalSeconds));

    public static void AddSignIn(this IServiceCollection services)
    {
        services.AddSingleton<Accounts>().AddSingleton<PasswordCheck>();

        // With keys in memory there is none to steal from the disk, and a restart signs everybody out.
        services.AddDataProtection().UseEphemeralDataProtectionProvider();
        services.AddAuthentication(Either)
            .AddPolicyScheme(Either, null, either => either.ForwardDefaultSelector = SchemeOf)
            .AddScheme<AuthenticationSchemeOptions, BasicHandler>(BasicHandler.Name, null)
            .AddCookie(Cookies, Configure);
        services.AddAuthorizationBuilder()
            .SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build())
            .AddPolicy(Managers, policy => policy.RequireRole(Managers));
    }

    private static string SchemeOf(HttpContext context)
    {
        var request = context.Request;
        var isScript = (request.Path.StartsWithSegments("/api") || request.Path.StartsWithSegments("/health"))
            && !request.Cookies.ContainsKey(CookieName);
        var hasAccounts = context.RequestServices.GetRequiredService<Accounts>().All().Count > 0;
        return hasAccounts && !isScript && request.Headers.Authorization.Count == 0 ? Cookies : BasicHandler.Name;
    }

    private static void Configure(CookieAuthenticationOptions cookie)
    {
        (cookie.Cookie.Name, cookie.LoginPath, cookie.ReturnUrlParameter) = (CookieName, "/signin", "back");
        cookie.ExpireTimeSpan = TimeSpan.FromHours(12);
        cookie.Events.OnRedirectToAccessDenied = denial =>
        {
            denial.Response.StatusCode = StatusCodes.Status403Forbidden;
            return Task.CompletedTask;
        };
        cookie.Events.OnValidatePrincipal = session =>
        {
            if (!session.HttpContext.RequestServices.GetRequiredService<PasswordCheck>().StillAdmits(
                session.Principal!))
            {
                session.RejectPrincipal();
            }

            return Task.CompletedTask;
        };
    }
}
