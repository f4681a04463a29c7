using System.Security.Cryptography;
using ScanStation.Dataset.Exports.Formats;

namespace ScanStation.Dataset.Exports.Filing;

/// <summary>A file whose SHA-256 is known before it is written, so that an unchanged one need not be.</summary>
internal sealed record PlannedFile(string Path, string Digest, IEnumerable<byte[]> Chunks)
{
    public static PlannedFile Of(ExportFile file) => Of(file.Path, [file.Content]);

    /// <param name="chunks">Gone through again for writing, so that a long list is never held in memory.</param>
    public static PlannedFile Of(string path, IEnumerable<byte[]> chunks)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var chunk in chunks)
        {
            hash.AppendData(chunk);
        }

        return new PlannedFile(path, Convert.ToHexStringLower(hash.GetHashAndReset()), chunks);
    }

    public void Write(Stream file)
    {
        foreach (var chunk in Chunks)
        {
            file.Write(chunk);
        }
    }
}
