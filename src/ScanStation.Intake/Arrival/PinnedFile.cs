namespace ScanStation.Intake.Arrival;

/// <summary>
/// A plain file that really lies in the inbox, held so that nothing can be swapped in for it or for its folders.
/// Anyone may write to the inbox, and a link there could lead a service that has every right to any file.
/// </summary>
internal abstract class PinnedFile : IDisposable
{
    /// <summary>Leads to this very file for as long as it is held.</summary>
    public abstract string Path { get; }

    /// <param name="folder">The station's own, which is trusted.</param>
    /// <param name="path">Of a file at any depth in it.</param>
    /// <exception cref="IOException">It has gone, or there is a link on the way to it.</exception>
    public static PinnedFile Of(string folder, string path)
    {
        var steps = System.IO.Path.GetRelativePath(folder, path).Split(System.IO.Path.DirectorySeparatorChar);
        return OperatingSystem.IsWindows() ? new WindowsPin(folder, steps) : new LinuxPin(folder, steps);
    }

    /// <summary>Whether it is still as it was seen.</summary>
    public bool Is(InboxFile seen)
    {
        using var file = File.OpenHandle(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return RandomAccess.GetLength(file) == seen.Length && File.GetLastWriteTimeUtc(file) == seen.WrittenUtc;
    }

    /// <summary>Takes it out of the inbox. It can then only be disposed.</summary>
    public abstract void Delete();

    public abstract void Dispose();

    protected static IOException Linked() => new($"{Say.BehindLink}", new StationException(Say.BehindLink));
}
