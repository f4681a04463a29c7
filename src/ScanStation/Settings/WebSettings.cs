using System.ComponentModel.DataAnnotations;

namespace ScanStation.Settings;

internal sealed class WebSettings
{
    /// <summary>
    /// Whether a proxy in front of the station does the TLS, so that it may serve plain http to that.
    /// </summary>
    public bool TlsByProxy { get; set; }

    /// <summary>The PKCS #12 or PEM file for https addresses.</summary>
    public string? Certificate { get; set; }

    /// <summary>The PEM file of its private key, where that lies apart.</summary>
    public string? CertificateKey { get; set; }

    public string? CertificatePassword { get; set; }

    /// <summary>Names by which browsers reach the station, besides the computer's own, such as a proxy's.</summary>
    public List<string> Hosts { get; set; } = [];

    /// <summary>For all the files of one upload. The default holds about 150 uncompressed colour pages.</summary>
    [Range(1, 65536)]
    public int MaxUploadMegabytes { get; set; } = 4096;

    public long MaxUploadBytes => (long)MaxUploadMegabytes << 20;

    public string UploadLimit =>
        MaxUploadMegabytes % 1024 == 0 ? $"{MaxUploadMegabytes / 1024} GB" : $"{MaxUploadMegabytes} MB";

    public Message UploadTooLarge => Say.UploadTooLarge(UploadLimit);
}
