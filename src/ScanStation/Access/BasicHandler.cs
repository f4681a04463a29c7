using System.Net.Http.Headers;
using System.Text;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;
using ScanStation.Languages;

namespace ScanStation.Access;

/// <summary>
/// HTTP Basic authentication, for scripts and for the shared password. An open station asks for none.
/// </summary>
internal sealed class BasicHandler(
    IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder,
    PasswordCheck passwords)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string Name = "Basic";

    private TimeSpan wait;

    protected override Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        (var person, wait) = passwords.IsOpen ? new Admission(PasswordCheck.Guest(name: null))
            : Credentials() is [var name, var password]
                ? passwords.Admit(name, password, Context.Connection.RemoteIpAddress)
                : new Admission(null);
        return Task.FromResult(person is null
            ? AuthenticateResult.NoResult()
            : AuthenticateResult.Success(new AuthenticationTicket(person, Name)));
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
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
