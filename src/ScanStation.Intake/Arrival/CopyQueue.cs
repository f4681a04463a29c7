using System.Threading.Channels;
using ScanStation.Intake.Batches;

namespace ScanStation.Intake.Arrival;

/// <summary>A file that has been copied into the station, or else why it could not be opened.</summary>
internal sealed record CopiedFile(string Path, IncomingCopy? Copy, Message? Failure);

/// <summary>
/// Copies files into the station in order, on a thread of its own, so that the disk is at work while the program is
/// still starting. A file that stays in memory is written by whoever takes it, while the next is read and hashed.
/// Copies that are not taken are deleted.
/// </summary>
internal sealed class CopyQueue : IDisposable
{
    private const string Folder = "originals/incoming";

    /// <summary>Few, so that the system's cache is used again for the next copies, which is faster than more.</summary>
    private const int MostWaiting = 4;

    /// <summary>A worker needs a file for only a part of its page, while one more is read and one written.</summary>
    private static readonly int MostInMemory = OrderedPipeline.WorkerCount + 2;

    private readonly PagePool memory = new(MostInMemory);
    private readonly Channel<bool> inMemory = Channel.CreateBounded<bool>(MostInMemory);
    private readonly Channel<Begun> begun = Channel.CreateBounded<Begun>(MostWaiting);
    private readonly CancellationTokenSource stop;
    private readonly Station station;
    private readonly FileLock folderLock;
    private readonly string folder;
    private readonly Task work;

    /// <param name="name">Of its folder, which it locks. It waits while another queue has that name.</param>
    public CopyQueue(Station station, string name, IReadOnlyList<string> paths, CancellationToken cancellation)
    {
        this.station = station;
        folderLock = FileLock.Take(station, name, cancellation);
        folder = station.PathOf($"{Folder}/{name}");
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        work = Task.Factory.StartNew(() => CopyAll(paths), TaskCreationOptions.LongRunning);
    }

    /// <summary>Deletes the copies that a killed program left.</summary>
    public static void Sweep(Station station)
    {
        var all = new DirectoryInfo(station.PathOf(Folder));
        foreach (var left in all.Exists ? all.GetDirectories() : [])
        {
            using var turn = FileLock.TryTake(station, left.Name);
            if (turn is not null)
            {
                HeldFiles.DeleteFolder(left.FullName);
            }
        }
    }

    /// <summary>Waits for each file in turn. A failure to copy, such as a full disk, is thrown at its turn.</summary>
    /// <param name="abandoned">Ends the files early. Their reader has stopped, and will make no room for more.</param>
    public IEnumerable<CopiedFile> Take(CancellationToken abandoned)
    {
        using var link = abandoned.Register(stop.Cancel);
        foreach (var file in begun.Reader.ReadAllAsync(CancellationToken.None).ToBlockingEnumerable(default))
        {
            yield return new CopiedFile(file.Path, file.Finish?.Invoke(), file.Failure);
        }

        if (!abandoned.IsCancellationRequested)
        {
            work.GetAwaiter().GetResult();
        }
    }

    public void Dispose()
    {
        stop.Cancel();
        Task.WaitAny(work);
        stop.Dispose();
        using (folderLock)
        {
            HeldFiles.DeleteFolder(folder);
        }
    }

    private void CopyAll(IReadOnlyList<string> paths)
    {
        try
        {
            Directory.CreateDirectory(folder);
            var held = HeldBySource(paths);
            foreach (var (i, path) in paths.Index())
            {
                var file = Begin(path, Path.Combine(folder, $"{i}.tmp"), held.GetValueOrDefault(path));
                begun.Writer.WriteAsync(file, stop.Token).AsTask().GetAwaiter().GetResult();
            }
        }
        finally
        {
            begun.Writer.Complete();
        }
    }

    private Dictionary<string, KeptOriginal> HeldBySource(IReadOnlyList<string> paths)
    {
        const string latest = """
            SELECT Source, Original, Sha256, max(rowid) FROM Scans
            WHERE Source IN (SELECT value FROM json_each($1)) GROUP BY Source
            """;
        using var connection = PlainSql.Connect(station);
        return connection.Rows(latest, StoredJson.Write(paths))
            .ToDictionary(row => row.GetString(0), row => new KeptOriginal(row.GetString(1), row.GetString(2)));
    }

    /// <param name="held">What was last taken from that path, if anything was.</param>
    private Begun Begin(string path, string temporary, KeptOriginal? held)
    {
        FileStream file;
        try
        {
            file = HeldFiles.OpenRead(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return new Begun(path, Finish: null, Say.FileNotOpened(path, error.Message));
        }

        using (file)
        {
            var same = held is null ? null : Originals.AsHeld(station, file, held);
            if (same is null && IntoMemory(file) is var (content, original))
            {
                return new Begun(path, () => Originals.Receive(content, original, temporary));
            }

            var copy = same ?? Originals.Receive(file, path, temporary);
            return new Begun(path, () => copy);
        }
    }

    /// <summary>Waits until an earlier file has made room. Null for one that is not to stay in memory.</summary>
    private (FileInMemory Content, KeptOriginal Original)? IntoMemory(FileStream file)
    {
        if (!Originals.FitsInMemory(file))
        {
            return null;
        }

        var length = (int)Math.Min(file.Length, FileInMemory.MostBytes);
        inMemory.Writer.WriteAsync(true, stop.Token).AsTask().GetAwaiter().GetResult();
        var content = new FileInMemory(length, memory);
        content.Disposed += () => inMemory.Reader.TryRead(out _);
        if (Originals.ReadInto(content, file) is { } original)
        {
            return (content, original);
        }

        content.Dispose();
        return null;
    }

    /// <param name="Finish">Returns the copy once it is on the disk. Null for a file that could not be opened.</param>
    private sealed record Begun(string Path, Func<IncomingCopy>? Finish, Message? Failure = null);
}
