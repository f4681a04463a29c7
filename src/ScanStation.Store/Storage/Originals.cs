using System.Buffers;
using System.Security.Cryptography;
using ScanStation.Imaging;

namespace ScanStation.Store.Storage;

/// <summary>A file's kept copy, by its stored path.</summary>
internal sealed record KeptOriginal(string Path, string Sha256);

/// <summary>A synced copy under a temporary name, and what it will be once it is kept.</summary>
/// <param name="Temporary">Null where the bytes are kept already.</param>
/// <param name="Content">Its bytes, where they are still at hand. Whoever takes the copy disposes of them.</param>
internal sealed record IncomingCopy(string? Temporary, KeptOriginal Original, FileInMemory? Content = null);

/// <summary>Keeps scanned files byte for byte, each named by its SHA-256.</summary>
internal static class Originals
{
    private const int BufferBytes = 1 << 20;

    /// <summary>This much is still in the processor's cache when it is hashed.</summary>
    private const int CachedBytes = 1 << 18;

    /// <summary>Returns once the copy is on the disk.</summary>
    /// <param name="name">What a person calls the file.</param>
    /// <param name="temporary">Where the copy may lie until it is kept.</param>
    public static IncomingCopy Receive(Stream source, string name, string temporary)
    {
        if (source.CanSeek && source.Length > ImageFile.MaxBytes)
        {
            throw new StationException(Say.OriginalTooLarge(name, ImageFile.MaxBytes >> 30));
        }

        return WriteSynced(temporary, copy => new IncomingCopy(temporary, Copy(source, copy)));
    }

    /// <summary>Whether a file is a TIFF that <see cref="FileInMemory"/> has room for.</summary>
    public static bool FitsInMemory(FileStream source)
    {
        Span<byte> start = stackalloc byte[4];
        return source is { CanSeek: true, Length: <= FileInMemory.MostBytes }
            && ImageFile.KindOf(start[..RandomAccess.Read(source.SafeFileHandle, start, fileOffset: 0)]) == "tif";
    }

    /// <summary>
    /// Reads a file into memory, and returns what it will be kept as. Null if it no longer has that memory's length.
    /// </summary>
    public static KeptOriginal? ReadInto(FileInMemory content, FileStream source)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var filled = 0;
        Span<byte> NextPart() => content.Bytes.AsSpan(filled, Math.Min(CachedBytes, content.Bytes.Count - filled));
        while (source.Read(NextPart()) is var count and > 0)
        {
            hash.AppendData(content.Bytes.AsSpan(filled, count));
            filled += count;
        }

        if (filled < content.Bytes.Count || source.ReadByte() >= 0)
        {
            source.Position = 0;
            return null;
        }

        return Named(hash, ExtensionOf(content.Bytes));
    }

    /// <summary>Receives a file that <see cref="ReadInto"/> has read. It stays in memory.</summary>
    public static IncomingCopy Receive(FileInMemory content, KeptOriginal original, string temporary) =>
        WriteSynced(temporary, copy =>
        {
            SystemCache.WritePast(copy.SafeFileHandle, content);
            return new IncomingCopy(temporary, original, content);
        });

    /// <summary>Null unless a file holds the very bytes of an undamaged original, and so needs no copy.</summary>
    public static IncomingCopy? AsHeld(Station station, FileStream source, KeptOriginal held)
    {
        if (!source.CanSeek)
        {
            return null;
        }

        var isHeld = Copy(source, Stream.Null).Sha256 == held.Sha256 && IsIntact(station, held);
        source.Position = 0;
        return isHeld ? new IncomingCopy(Temporary: null, held) : null;
    }

    /// <summary>Moves a copy into place, unless the file is there already and undamaged.</summary>
    public static KeptOriginal Keep(Station station, IncomingCopy copy)
    {
        if (copy.Temporary is null)
        {
            return copy.Original;
        }

        try
        {
            if (!IsIntact(station, copy.Original))
            {
                var path = station.PathOf(copy.Original.Path);
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                DurableFile.MoveIntoPlace(copy.Temporary, path);
            }

            return copy.Original;
        }
        finally
        {
            HeldFiles.Delete(copy.Temporary);
        }
    }

    /// <param name="content">Its bytes, if they are at hand.</param>
    public static ImageFile Open(Station station, string storedPath, FileInMemory? content = null) =>
        content is null ? ImageFile.Open(station.PathOf(storedPath)) : ImageFile.OpenTiff(content);

    /// <inheritdoc cref="Open"/>
    public static int FrameCountOf(Station station, string storedPath, FileInMemory? content = null)
    {
        try
        {
            return Attempts.Guard(
                station, storedPath, Attempts.WholeFile, () => Open(station, storedPath, content).FrameCount);
        }
        catch (UnreadableImageException)
        {
            // Reading its one frame records the cause.
            return 1;
        }
    }

    /// <param name="frame">From 1.</param>
    public static Scan Decode(Station station, string storedPath, int frame) =>
        Attempts.Guard(station, storedPath, frame, () => Open(station, storedPath).ReadSheet(frame - 1));

    public static bool IsIntact(Station station, KeptOriginal kept)
    {
        if (!File.Exists(station.PathOf(kept.Path)))
        {
            return false;
        }

        using var file = File.OpenRead(station.PathOf(kept.Path));
        return Copy(file, Stream.Null).Sha256 == kept.Sha256;
    }

    private static IncomingCopy WriteSynced(string temporary, Func<FileStream, IncomingCopy> write)
    {
        try
        {
            using var file = new FileStream(temporary, FileMode.Create, FileAccess.Write, FileShare.None, 0);
            var copy = write(file);
            file.Flush(flushToDisk: true);
            return copy;
        }
        catch
        {
            HeldFiles.Delete(temporary);
            throw;
        }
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
        return Named(hash, extension);
    }

    private static KeptOriginal Named(IncrementalHash hash, string extension)
    {
        var sha256 = Convert.ToHexStringLower(hash.GetHashAndReset());
        return new KeptOriginal($"originals/{sha256[..2]}/{sha256}.{extension}", sha256);
    }

    private static string ExtensionOf(ReadOnlySpan<byte> start) => ImageFile.KindOf(start) ?? "bin";
}
