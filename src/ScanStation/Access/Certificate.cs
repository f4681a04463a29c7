using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using ScanStation.Settings;
using ScanStation.Terminal;

namespace ScanStation.Access;

/// <summary>Reads the certificate that the settings name, for HTTPS.</summary>
internal static class Certificate
{
    /// <summary>Reads it at once, so that a bad one refuses the start.</summary>
    public static Action<HttpsConnectionAdapterOptions> Of(WebSettings settings)
    {
        if (settings.Certificate is not { Length: > 0 } path)
        {
            throw new UsageException("An https address needs a certificate. Set ScanStation:Web:Certificate.");
        }

        try
        {
            var password = settings.CertificatePassword is { Length: > 0 } given ? given : null;
            var chain = File.ReadAllText(path).Contains("-----BEGIN", StringComparison.Ordinal)
                ? ReadPem(path, settings.CertificateKey is { Length: > 0 } key ? key : null, password)
                : X509CertificateLoader.LoadPkcs12CollectionFromFile(path, password);
            var own = chain.FirstOrDefault(one => one.HasPrivateKey)
                ?? throw new CryptographicException("It holds no private key.");
            return https => (https.ServerCertificate, https.ServerCertificateChain) = (own, chain);
        }
        catch (Exception error) when (error is CryptographicException or IOException or ArgumentException)
        {
            throw new UsageException($"The certificate {path} cannot be used: {error.Message}", error);
        }
    }

    private static X509Certificate2Collection ReadPem(string path, string? keyPath, string? password)
    {
        using var own = password is null
            ? X509Certificate2.CreateFromPemFile(path, keyPath)
            : X509Certificate2.CreateFromEncryptedPemFile(path, password, keyPath);
        var chain = new X509Certificate2Collection();
        chain.ImportFromPemFile(path);

        // Windows serves TLS only with a key that came from a PKCS #12 file.
        chain[0] = X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), password: null);
        return chain;
    }
}
