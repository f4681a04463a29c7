using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using ScanStation.Settings;

namespace ScanStation.Web;

/// <summary>Asks for the password, where one is set, by HTTP Basic authentication. Any user name will do.</summary>
internal sealed class PasswordGuard(RequestDelegate next, StationSettings settings)
{
    /// <summary>Slows down guessing.</summary>
    private static readonly TimeSpan PauseAfterWrongPassword = TimeSpan.FromSeconds(0.5);

    public async Task InvokeAsync(HttpContext context)
    {
        var (given, password) = (PasswordIn(context.Request), settings.Web.Password);
        if (string.IsNullOrWhiteSpace(password) || (given is not null && Match(given, password)))
        {
            await next(context);
            return;
        }

        await Task.Delay(given is null ? TimeSpan.Zero : PauseAfterWrongPassword, context.RequestAborted);
        context.Response.Headers.WWWAuthenticate = "Basic realm=\"ScanStation\", charset=\"UTF-8\"";
        const string why = "This station needs its password. Any user name will do.";
        await Results.Text(why, statusCode: StatusCodes.Status401Unauthorized).ExecuteAsync(context);
    }

    private static string? PasswordIn(HttpRequest request)
    {
        if (!AuthenticationHeaderValue.TryParse(request.Headers.Authorization, out var header)
            || !header.Scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var encoded = header.Parameter ?? "";
        var bytes = new byte[encoded.Length];
        return Convert.TryFromBase64String(encoded, bytes, out var length)
            ? Encoding.UTF8.GetString(bytes, 0, length).Split(':', 2).ElementAtOrDefault(1)
            : null;
    }

    /// <summary>Takes the same time however much of the password is right.</summary>
    private static bool Match(string given, string password) => CryptographicOperations.FixedTimeEquals(
        SHA256.HashData(Encoding.UTF8.GetBytes(given)), SHA256.HashData(Encoding.UTF8.GetBytes(password)));
}
