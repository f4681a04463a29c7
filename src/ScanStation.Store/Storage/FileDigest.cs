using System.Security.Cryptography;

namespace ScanStation.Store.Storage;

internal static class FileDigest
{
    /// <summary>A file's SHA-256, as sha256sum prints it; null where there is no such file.</summary>
    public static string? Of(string path)
    {
        using var file = File.Exists(path) ? File.OpenRead(path) : null;
        return file is null ? null : Convert.ToHexStringLower(SHA256.HashData(file));
    }
}
