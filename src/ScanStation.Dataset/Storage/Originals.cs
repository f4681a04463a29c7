using System.Buffers;
using System.Security.Cryptography;
using ScanStation.Imaging;

namespace ScanStation.Dataset.Storage;

/// <summary>A file's kept copy, by its stored path.</summary>
internal sealed record KeptOriginal(string Path, string Sha256);

/// <summary>Keeps scanned files byte for byte, each named by its SHA-256.</summary>
internal static class Originals
{
    private const int BufferBytes = 1 << 20;

    /// <summary>Returns once the copy is on the disk. A damaged copy of the same file is replaced.</summary>
    /// <param name="temporary">Where the copy may lie until it is whole.</param>
    public static KeptOriginal Keep(Station station, Stream source, string temporary)
    {
        try
        {
            KeptOriginal kept;
            using (var copy = new FileStream(temporary, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0))
            {
                kept = Copy(source, copy);
                if (IsIntact(station, kept))
                {
                    return kept;
                }

                copy.Flush(flushToDisk: true);
            }

            Directory.CreateDirectory(Path.GetDirectoryName(station.PathOf(kept.Path))!);
            DurableFile.MoveIntoPlace(temporary, station.PathOf(kept.Path));
            return kept;
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    public static bool IsIntact(Station station, KeptOriginal kept)
    {
        if (!File.Exists(station.PathOf(kept.Path)))
        {
            return false;
        }

        using var file = File.OpenRead(station.PathOf(kept.Path));
        return Copy(file, Stream.Null).Sha256 == kept.Sha256;
    }

    private static KeptOriginal Copy(Stream source, Stream copy)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = ArrayPool<byte>.Shared.Rent(BufferBytes);
        var count = source.ReadAtLeast(buffer, minimumBytes: 4, throwOnEndOfStream: false);
        var extension = ExtensionOf(buffer.AsSpan(0, count));
        for (; count > 0; count = source.Read(buffer))
        {
            hash.AppendData(buffer, 0, count);
            copy.Write(buffer, 0, count);
        }

        ArrayPool<byte>.Shared.Return(buffer);
        var sha256 = Convert.ToHexStringLower(hash.GetHashAndReset());
        return new KeptOriginal($"originals/{sha256[..2]}/{sha256}.{extension}", sha256);
    }

    private static string ExtensionOf(ReadOnlySpan<byte> start) => ImageFile.KindOf(start) ?? "bin";
}
