using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;

namespace ScanStation.Access;

/// <summary>
/// Sets up who may open what. People sign in by a page, and scripts by HTTP Basic.
/// </summary>
internal static class SignInSetup
{
    /// <summary>The policy for what only managers may do.</summary>
    public const string Managers = nameof(Role.Manager);

    public const string Cookies = CookieAuthenticationDefaults.AuthenticationScheme;

    public const string CookieName = "scanstation-session";

    public const string FirstManagerPath = "/first-manager";

    /// <summary>The policy for what a station without accounts shows to anybody.</summary>
    public const string SignedInOrNoAccounts = "SignedInOrNoAccounts";

    private const string Either = "Either";

    // The pages' scripts send this header when they refresh a page unasked.
    private const string RefreshHeader = "X-Refresh";

    public static Message WaitMessage(TimeSpan wait) => Say.TooManyWrongPasswords(Math.Ceiling(wait.TotalSeconds));

    public static void AddSignIn(this IServiceCollection services)
    {
        services.AddSingleton<Accounts>().AddSingleton<PasswordCheck>();
        services.AddSingleton<Sessions>().AddSingleton<NoAccountAccess>();

        // With keys in memory there is none to steal from the disk, and a restart signs everybody out.
        services.AddDataProtection().UseEphemeralDataProtectionProvider();
        services.AddAuthentication(Either)
            .AddPolicyScheme(Either, null, either => either.ForwardDefaultSelector = SchemeOf)
            .AddScheme<AuthenticationSchemeOptions, BasicHandler>(BasicHandler.Name, null)
            .AddCookie(Cookies, Configure);
        services.AddAuthorizationBuilder()
            .SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build())
            .AddPolicy(Managers, policy => policy.RequireRole(Managers))
            .AddPolicy(SignedInOrNoAccounts, policy => policy.RequireAssertion(asked =>
                asked.User.Identity?.IsAuthenticated == true
                || (asked.Resource as HttpContext)?.RequestServices.GetRequiredService<NoAccountAccess>()
                .Applies == true));
    }

    public static bool IsScript(HttpRequest request) =>
        request.Path.StartsWithSegments("/api") || request.Path.StartsWithSegments("/health");

    public static Task BeginSessionAsync(this HttpContext context, ClaimsPrincipal person) =>
        context.SignInAsync(Cookies, context.RequestServices.GetRequiredService<Sessions>().Begin(person));

    private static string SchemeOf(HttpContext context)
    {
        var request = context.Request;
        var isScript = IsScript(request) && !request.Cookies.ContainsKey(CookieName);
        var hasAccounts = context.RequestServices.GetRequiredService<Accounts>().All().Count > 0;
        return hasAccounts && !isScript && request.Headers.Authorization.Count == 0 ? Cookies : BasicHandler.Name;
    }

    private static void Configure(CookieAuthenticationOptions cookie)
    {
        (cookie.Cookie.Name, cookie.LoginPath, cookie.ReturnUrlParameter) = (CookieName, "/signin", "back");
        cookie.Events.OnRedirectToAccessDenied = denial =>
        {
            denial.Response.StatusCode = StatusCodes.Status403Forbidden;
            return Task.CompletedTask;
        };
        cookie.Events.OnValidatePrincipal = session =>
        {
            var (services, person) = (session.HttpContext.RequestServices, session.Principal!);
            var isActive = !session.Request.Headers.ContainsKey(RefreshHeader);
            if (!services.GetRequiredService<PasswordCheck>().StillAdmits(person)
                || !services.GetRequiredService<Sessions>().Continue(person, isActive))
            {
                session.RejectPrincipal();
            }

            return Task.CompletedTask;
        };
    }
}
