using System.IO.Hashing;

namespace ScanStation.Store.Storage;

/// <summary>
/// Files that can be derived again. They are not synced; their checksums show what a crash has spoilt.
/// </summary>
internal static class DerivedFile
{
    /// <summary>Returns the file's checksum.</summary>
    public static long Write(Station station, string storedPath, byte[] content)
    {
        HeldFiles.Change(() => File.WriteAllBytes(station.PathOf(storedPath), content));
        return ChecksumOf(content);
    }

    public static bool IsIntact(Station station, string storedPath, long checksum) =>
        File.Exists(station.PathOf(storedPath))
            && ChecksumOf(File.ReadAllBytes(station.PathOf(storedPath))) == checksum;

    private static long ChecksumOf(byte[] content) => unchecked((long)XxHash3.HashToUInt64(content));
}
