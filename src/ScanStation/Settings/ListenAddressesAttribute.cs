using System.ComponentModel.DataAnnotations;
using System.Net;

namespace ScanStation.Settings;

/// <summary>Web addresses to listen on, separated by semicolons.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ListenAddressesAttribute()
    : ValidationAttribute("{0} must be an address such as http://127.0.0.1:5080, or several separated by semicolons.")
{
    public override bool IsValid(object? value) => value is string urls && urls.Split(';').All(IsAddress);

    private static bool IsAddress(string url)
    {
        try
        {
            // What cannot be read as a port is left in the host's name.
            var address = BindingAddress.Parse(url);
            var isHost = address.Host is "*" or "+" || Uri.CheckHostName(address.Host) != UriHostNameType.Unknown;
            return isHost
                && address is { Scheme: "http" or "https", PathBase: "", Port: >= 0 and <= IPEndPoint.MaxPort };
        }
        catch (FormatException)
        {
            return false;
        }
    }
}
