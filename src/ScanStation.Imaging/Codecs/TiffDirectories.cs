using BitMiracle.LibTiff.Classic;

namespace ScanStation.Imaging.Codecs;

/// <summary>LibTiff makes room for whatever a directory claims, so the claims are checked first.</summary>
internal static class TiffDirectories
{
    /// <summary>Far past any limit of ours, and still cheap to make a list of strips for.</summary>
    private const long MostRows = 1 << 22;

    /// <summary>How many come before the first that claims more than the file can hold; null if none does.</summary>
    public static int? CountSound(Stream file)
    {
        var isBigEndian = file.ReadByte() == 'M';
        long Number(long at, int size) => Read(file, at, size, isBigEndian);

        // BigTIFF has wider numbers.
        var (wide, counter) = Number(2, 2) == 43 ? (8, 8) : (4, 2);
        var entryBytes = 4 + 2 * wide;
        bool IsUnsound(long entry)
        {
            var isShort = (TiffType)Number(entry + 2, 2) == TiffType.SHORT;
            var rows = (TiffTag)Number(entry, 2) == TiffTag.IMAGELENGTH && !isShort ? Number(entry + 4 + wide, 4) : 0;
            return Number(entry + 4, wide) > file.Length || rows > MostRows;
        }

        var seen = new HashSet<long>();
        for (var start = Number(wide, wide); start > 0 && seen.Add(start) && seen.Count <= 2 * ImageFile.MaxFrames;)
        {
            var (first, count) = (start + counter, (int)Math.Min(Number(start, counter), ushort.MaxValue));
            if (Enumerable.Range(0, count).Any(i => IsUnsound(first + i * entryBytes)))
            {
                return seen.Count - 1;
            }

            start = Number(first + count * entryBytes, wide);
        }

        return null;
    }

    /// <summary>0 outside the file.</summary>
    private static long Read(Stream file, long at, int size, bool isBigEndian)
    {
        Span<byte> bytes = stackalloc byte[size];
        if (at < 0 || at > file.Length - size)
        {
            return 0;
        }

        file.Position = at;
        file.ReadExactly(bytes);
        return long.CreateSaturating(new BigInteger(bytes, isUnsigned: true, isBigEndian));
    }
}
