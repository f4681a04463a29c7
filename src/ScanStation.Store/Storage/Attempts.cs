using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using ScanStation.Imaging;

namespace ScanStation.Store.Storage;

/// <summary>
/// Keeps a file that crashes a native decoder from ending the program at every start. Each attempt at a page is noted
/// before it starts, and a note that is still there means that the program died meanwhile. That may have been a kill
/// or a power cut, so the page is tried alone in another process, and is given up only if that dies twice.
/// </summary>
internal static class Attempts
{
    /// <summary>Stands for opening a file and counting its frames.</summary>
    public const int WholeFile = 0;

    /// <summary>The hidden command that reads one frame and stores nothing.</summary>
    public const string Command = "try-page";

    public const string Folder = "attempts";

    private const int DeathsToGiveUp = 2;
    private const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;

    /// <summary>The largest page takes seconds.</summary>
    private static readonly TimeSpan LongestRead = TimeSpan.FromMinutes(5);

    /// <summary>Differs for each build, so that an upgrade tries again.</summary>
    private static readonly string GivenUp = $"{typeof(ImageFile).Module.ModuleVersionId}";

    /// <summary>How many of this program's threads are at each note. Those are not left over from a death.</summary>
    private static readonly ConcurrentDictionary<string, int> UnderWay = [];

    /// <param name="original">The stored path of a kept file.</param>
    /// <exception cref="UnreadableImageException">The page kills the program.</exception>
    public static T Guard<T>(Station station, string original, int frame, Func<T> read)
    {
        Refuse(station, original, WholeFile);
        Refuse(station, original, frame);
        var note = NoteOf(station, original, frame);
        var isLeftOver = File.Exists(note) && !UnderWay.ContainsKey(note);
        if (isLeftOver && Enumerable.Range(0, DeathsToGiveUp).All(_ => KillsAlone(station, original, frame)))
        {
            DurableFile.Write(note, file => file.Write(Encoding.ASCII.GetBytes(GivenUp)));
            Refuse(station, original, frame);
        }

        return Noted(note, read);
    }

    /// <summary>For a look that can be done without. It is left out if the program died during the last one.</summary>
    public static T? UnlessInterrupted<T>(Station station, string name, Func<T> look) =>
        File.Exists(station.PathOf($"{Folder}/{name}")) ? default : Noted(station.PathOf($"{Folder}/{name}"), look);

    public static void Forget(Station station, string name)
    {
        if (File.Exists(station.PathOf($"{Folder}/{name}")))
        {
            HeldFiles.Delete(station.PathOf($"{Folder}/{name}"));
        }
    }

    private static T Noted<T>(string note, Func<T> read)
    {
        UnderWay.AddOrUpdate(note, 1, (_, count) => count + 1);
        try
        {
            // The note needs no sync: a crash of the program leaves the system's cache as it is.
            Directory.CreateDirectory(Path.GetDirectoryName(note)!);
            HeldFiles.Change(() => File.OpenHandle(note, FileMode.Create, FileAccess.Write, Shared).Dispose());
            return read();
        }
        finally
        {
            HeldFiles.Delete(note);
            UnderWay.AddOrUpdate(note, 0, (_, count) => count - 1);
            UnderWay.TryRemove(new(note, 0));
        }
    }

    private static string NoteOf(Station station, string original, int frame) =>
        station.PathOf(FormattableString.Invariant($"{Folder}/{Path.GetFileNameWithoutExtension(original)}-{frame}"));

    private static void Refuse(Station station, string original, int frame)
    {
        var note = new FileInfo(NoteOf(station, original, frame));
        if (note is { Exists: true, Length: > 0 } && File.ReadAllText(note.FullName) == GivenUp)
        {
            throw new UnreadableImageException(ImageFault.CrashesDecoder);
        }
    }

    private static bool KillsAlone(Station station, string original, int frame) => !OwnProgram.Survives(
        [Command, original, frame.ToString(CultureInfo.InvariantCulture), "--data", station.Folder], LongestRead);
}
