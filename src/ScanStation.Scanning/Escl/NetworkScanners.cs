namespace ScanStation.Scanning.Escl;

/// <summary>Scanners that speak eSCL. They need no driver, and are known by their address alone.</summary>
/// <param name="added">The ids to list. The network is never searched.</param>
internal sealed class NetworkScanners(IReadOnlyList<string> added) : IScannerWay
{
    public const string IdPrefix = "escl:";

    public HostKind Kind => HostKind.Escl;

    public string Manager => "eSCL";

    public bool IsEmpty => added.Count == 0;

    /// <summary>The id for an address as people type it, such as 192.0.2.7; null if it is none.</summary>
    public static string? IdOf(string address)
    {
        var typed = address.Trim();
        typed = typed.StartsWith(IdPrefix, StringComparison.OrdinalIgnoreCase) ? typed[IdPrefix.Length..] : typed;
        typed = typed.Contains("://", StringComparison.Ordinal) ? typed : $"http://{typed}";
        if (!Uri.TryCreate(typed, UriKind.Absolute, out var url)
            || url is not { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" })
        {
            return null;
        }

        // A few scanners answer at the root, which a closing slash asks for.
        var path = url.AbsolutePath == "/" && !typed.EndsWith('/') ? "/eSCL" : url.AbsolutePath;
        return IdPrefix + url.GetLeftPart(UriPartial.Authority) + (path == "/" ? path : path.TrimEnd('/'));
    }

    public bool Serves(string scannerId) =>
        scannerId.StartsWith(IdPrefix, StringComparison.Ordinal) && IdOf(scannerId) is not null;

    public IConversation Open(ScanPatience patience) => new EsclConversation(added, patience);
}
