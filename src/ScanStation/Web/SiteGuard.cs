using System.Net;
using ScanStation.Settings;
using ScanStation.Store;

namespace ScanStation.Web;

/// <summary>Keeps other web sites out: they may neither borrow the station's address nor post to it.</summary>
internal sealed class SiteGuard(RequestDelegate next, StationSettings settings)
{
    /// <summary>Should a prompt or a file name ever escape into markup, it still could run and load nothing.</summary>
    private const string ContentPolicy =
        "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    private readonly HashSet<string> ownNames = new(OwnNames(settings), StringComparer.OrdinalIgnoreCase);

    /// <exception cref="StationException">Other computers could reach the service without a password.</exception>
    public static void CheckAddresses(StationSettings settings)
    {
        if (string.IsNullOrWhiteSpace(settings.Web.Password) && HostsOf(settings).FirstOrDefault(IsOutward) is { } host)
        {
            throw new StationException(
                $"Other computers could reach the station at {host}, so it needs a password. " +
                "Set ScanStation:Web:Password, or listen on http://127.0.0.1.");
        }
    }

    public Task InvokeAsync(HttpContext context)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Referrer-Policy"] = "same-origin";
        if (!IsOwnHost(context))
        {
            const string why = "The station does not answer to that name. If it should, set ScanStation:Web:Hosts.";
            return Results.Text(why, statusCode: StatusCodes.Status400BadRequest).ExecuteAsync(context);
        }

        if (!HttpMethods.IsGet(context.Request.Method) && !HttpMethods.IsHead(context.Request.Method)
            && IsCrossSite(context.Request))
        {
            const string why = "Another site sent this request, so it is refused. Use the station's own pages.";
            return Results.Text(why, statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(context);
        }

        return next(context);
    }

    private static IEnumerable<string> HostsOf(StationSettings settings) =>
        settings.Urls.Split(';').Select(url => BindingAddress.Parse(url).Host);

    /// <summary>Kestrel listens on every address for any name but localhost.</summary>
    private static bool IsOutward(string host) => IPAddress.TryParse(host, out var address)
        ? !IPAddress.IsLoopback(address)
        : !host.Equals("localhost", StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<string> OwnNames(StationSettings settings)
    {
        string[] computer = HostsOf(settings).Any(IsOutward) ? [Environment.MachineName, Dns.GetHostName()] : [];
        return [.. HostsOf(settings), .. settings.Web.Hosts, .. computer];
    }

    /// <summary>A browser always says where a post comes from. A script says nothing, and is let through.</summary>
    private static bool IsCrossSite(HttpRequest request)
    {
        if (request.Headers["Sec-Fetch-Site"].ToString() is not ("" or "same-origin" or "none"))
        {
            return true;
        }

        var sender = request.Headers.Origin.FirstOrDefault() ?? request.Headers.Referer.FirstOrDefault();
        return sender is not null && !(Uri.TryCreate(sender, UriKind.Absolute, out var site)
            && site.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase));
    }

    private bool IsOwnHost(HttpContext context)
    {
        var host = context.Request.Host.Host;
        var isLocalAddress = IPAddress.TryParse(host, out var address)
            && address.MapToIPv6().Equals(context.Connection.LocalIpAddress?.MapToIPv6());
        return !IsOutward(host) || isLocalAddress || ownNames.Contains(host);
    }
}
