using ScanStation.Forms;

namespace ScanStation.Store.Storage;

/// <summary>A named lock among all programs that use a station. The system frees it if its holder dies.</summary>
internal sealed class FileLock(FileStream file) : IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>Returns null if somebody holds it.</summary>
    public static FileLock? TryTake(Station station, string name)
    {
        var folder = Directory.CreateDirectory(station.PathOf("locks")).FullName;
        var path = Path.Combine(folder, Serial.Of(name, length: 12));
        try
        {
            return new FileLock(new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None));
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    public static FileLock Take(Station station, string name, CancellationToken cancellation = default)
    {
        while (true)
        {
            if (TryTake(station, name) is { } taken)
            {
                return taken;
            }

            cancellation.WaitHandle.WaitOne(Pause);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    public void Dispose() => file.Dispose();
}
