using System.Net;
using ScanStation.Languages;
using ScanStation.Settings;
using ScanStation.Terminal;

namespace ScanStation.Web;

/// <summary>Keeps other web sites out: they may neither borrow the station's address nor post to it.</summary>
internal sealed class SiteGuard(RequestDelegate next, StationSettings settings)
{
    /// <summary>Should a prompt or a file name ever escape into markup, it still could run and load nothing.</summary>
    private const string ContentPolicy =
        "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    private readonly HashSet<string> ownNames = new(OwnNames(settings), StringComparer.OrdinalIgnoreCase);

    /// <exception cref="UsageException">Passwords and scans would cross the network unencrypted.</exception>
    public static void CheckAddresses(StationSettings settings)
    {
        var plain = settings.Addresses.FirstOrDefault(
            address => address.Scheme == Uri.UriSchemeHttp && StationSettings.IsOutward(address.Host));
        if (plain is not null && !settings.Web.TlsByProxy)
        {
            throw new UsageException(
                $"At {plain} passwords and scans would cross the network unencrypted. Use https, listen on 127.0.0.1, "
                + "or set ScanStation:Web:TlsByProxy if a proxy does the TLS.");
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
            var why = Say.UnknownHostName;
            return Refuse(context, StatusCodes.Status400BadRequest, why);
        }

        if (!HttpMethods.IsGet(context.Request.Method) && !HttpMethods.IsHead(context.Request.Method)
            && IsCrossSite(context.Request))
        {
            var why = Say.CrossSiteRequest;
            return Refuse(context, StatusCodes.Status403Forbidden, why);
        }

        return next(context);
    }

    private static Task Refuse(HttpContext context, int status, Message why) => Results
        .Text(PageLanguage.Of(context.Request)[why], "text/plain; charset=utf-8", statusCode: status)
        .ExecuteAsync(context);

    private static IEnumerable<string> OwnNames(StationSettings settings)
    {
        string[] computer = settings.ListensOutward ? [Environment.MachineName, Dns.GetHostName()] : [];
        return [.. settings.Addresses.Select(address => address.Host), .. settings.Web.Hosts, .. computer];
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
        return !StationSettings.IsOutward(host) || isLocalAddress || ownNames.Contains(host);
    }
}
