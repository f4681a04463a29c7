using System.IO.Hashing;

namespace ScanStation.Store.Storage;

/// <summary>
/// Files that can be derived again. They are not synced; their checksums show what a crash has spoilt.
/// </summary>
internal static class DerivedFile
{
    /// <summary>Returns the file's checksum.</summary>
    public static long Write(Station station, string storedPath, ReadOnlySpan<byte> content)
    {
        // Linux writes a file out at once if it was emptied first, even a new one.
        using var file = HeldFiles.OpenWrite(station.PathOf(storedPath));
        RandomAccess.Write(file, content, fileOffset: 0);
        if (RandomAccess.GetLength(file) > content.Length)
        {
            RandomAccess.SetLength(file, content.Length);
        }

        return ChecksumOf(content);
    }

    public static bool IsIntact(Station station, string storedPath, long checksum) =>
        File.Exists(station.PathOf(storedPath))
            && ChecksumOf(File.ReadAllBytes(station.PathOf(storedPath))) == checksum;

    private static long ChecksumOf(ReadOnlySpan<byte> content) => unchecked((long)XxHash3.HashToUInt64(content));
}
