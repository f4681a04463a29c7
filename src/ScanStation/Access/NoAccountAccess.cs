using System.Net;
using System.Security.Claims;
using ScanStation.Settings;
using ScanStation.Store;

namespace ScanStation.Access;

/// <summary>What a station without accounts allows, and only to someone at its own computer.</summary>
internal sealed class NoAccountAccess(Station station, Accounts accounts, StationSettings settings)
{
    private static readonly string[] ProxyHeaders = ["Forwarded", "X-Forwarded-For", "X-Real-IP", "Via"];

    /// <summary>Whoever opens the demo.</summary>
    public static ClaimsPrincipal Visitor { get; } =
        new(new ClaimsIdentity([new Claim(ClaimTypes.Role, SignInSetup.Managers)], "demo"));

    public bool Applies => accounts.All().Count == 0;

    /// <summary>A proxy on this computer makes everybody seem local, so behind one nobody counts.</summary>
    public bool MayMakeFirstManager(HttpContext context) =>
        Applies
        && !settings.Web.TlsByProxy
        && context.Connection.RemoteIpAddress is { } caller
        && IPAddress.IsLoopback(caller)
        && !StationSettings.IsOutward(context.Request.Host.Host)
        && !ProxyHeaders.Any(context.Request.Headers.ContainsKey);

    /// <summary>The demo is open until it holds a real writer.</summary>
    public bool OpensDemo(HttpContext context)
    {
        if (!MayMakeFirstManager(context))
        {
            return false;
        }

        using var db = station.OpenDb();
        return db.Writers.Any() && db.Writers.All(writer => writer.IsSynthetic);
    }
}
