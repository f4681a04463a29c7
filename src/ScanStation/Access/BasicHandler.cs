using System.Net.Http.Headers;
using System.Text;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;
using ScanStation.Languages;

namespace ScanStation.Access;

/// <summary>
/// HTTP Basic authentication, for scripts. The demo asks for none.
/// </summary>
internal sealed class BasicHandler(
    IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder,
    PasswordCheck passwords,
    NoAccountAccess noAccount)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string Name = "Basic";

    private TimeSpan wait;

    protected override Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        (var person, wait) = noAccount.OpensDemo(Context) ? new Admission(NoAccountAccess.Visitor)
            : Credentials() is [var name, var password]
                ? passwords.Admit(name, password, Context.Connection.RemoteIpAddress)
                : new Admission(null);
        return Task.FromResult(person is null
            ? AuthenticateResult.NoResult()
            : AuthenticateResult.Success(new AuthenticationTicket(person, Name)));
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        if (noAccount.Applies)
        {
            return noAccount.MayMakeFirstManager(Context) && !SignInSetup.IsScript(Request)
                ? Results.Redirect(SignInSetup.FirstManagerPath).ExecuteAsync(Context)
                : Refuse(StatusCodes.Status401Unauthorized, Say.NoAccountYet);
        }

        if (wait > TimeSpan.Zero)
        {
            Response.Headers.RetryAfter = $"{Math.Ceiling(wait.TotalSeconds)}";
            return Refuse(StatusCodes.Status429TooManyRequests, SignInSetup.WaitMessage(wait));
        }

        Response.Headers.WWWAuthenticate = "Basic realm=\"ScanStation\", charset=\"UTF-8\"";
        return Refuse(StatusCodes.Status401Unauthorized, Say.PasswordNeeded);
    }

    private Task Refuse(int status, Message why) =>
        Results.Text(PageLanguage.Of(Request)[why], "text/plain; charset=utf-8", statusCode: status)
            .ExecuteAsync(Context);

    private string[] Credentials()
    {
        if (!AuthenticationHeaderValue.TryParse(Request.Headers.Authorization, out var header)
            || !header.Scheme.Equals(Name, StringComparison.OrdinalIgnoreCase))
        {
            return [];
        }

        var encoded = header.Parameter ?? "";
        var bytes = new byte[encoded.Length];
        return Convert.TryFromBase64String(encoded, bytes, out var length)
            ? Encoding.UTF8.GetString(bytes, 0, length).Split(':', 2)
            : [];
    }
}
