using ScanStation.Forms.Fitting;
using ScanStation.Forms.Mending;
using ScanStation.Forms.Placing;
using ScanStation.Imaging;

namespace ScanStation.Forms.Stacking;

/// <summary>
/// One frame that an import learns from. It is decoded when needed, since a stack would not fit in memory.
/// </summary>
/// <param name="Name">For messages.</param>
internal sealed record SheetFile(Message Name, ImageFile File, int Frame, InkMap Map)
{
    private const int MaxPages = 200;

    /// <summary>Punched holes and dust have no more corners than this. A pale form has.</summary>
    private const int MostCornersOfBack = 20;

    /// <summary>The frames of the files in order, without blank backs.</summary>
    public static List<SheetFile> In(IReadOnlyList<string> paths, Action<Message>? report = null)
    {
        var files = paths.Select(path => Reading(path, () => Open(path))).ToList();
        if (files.Sum(file => file.FrameCount) > MaxPages)
        {
            throw new FormException(Say.TooManyImportPages(MaxPages));
        }

        var sheets = new List<SheetFile>();
        foreach (var (i, (path, file)) in paths.Zip(files).Index())
        {
            report?.Invoke(Say.ReadingFile(i + 1, paths.Count));
            var frames = Enumerable.Range(0, file.FrameCount)
                .Select(frame => Reading(path, () => Of(path, file, frame)));
            sheets.AddRange(frames.OfType<SheetFile>());
        }

        return sheets.Count > 0 ? sheets : throw new FormException(Say.FileIsBlank(paths[0]));
    }

    public Scan Read() => Read(File, Frame);

    private static Scan Read(ImageFile file, int frame)
    {
        var scan = file.ReadSheet(frame);
        Streaks.Remove(scan.Image, isPrinted: null);
        return scan;
    }

    private static ImageFile Open(string path) =>
        System.IO.File.Exists(path) ? ImageFile.Open(path) : throw new FormException(Say.NoSuchFile(path));

    /// <summary>Null for a blank back.</summary>
    private static SheetFile? Of(string path, ImageFile file, int frame)
    {
        using var scan = Read(file, frame);
        var overview = Overview.Of(scan.Image);
        var map = InkMap.Of(scan, overview);
        var isBack = overview.IsBlank()
            ? map.Corners.Count <= MostCornersOfBack
            : BlankBack.OnlyShowsThrough(scan.Image, overview);
        var name = file.FrameCount > 1 ? Say.PageOfFile(frame + 1, path) : Say.Verbatim(path);
        return isBack ? null : new SheetFile(name, file, frame, map);
    }

    private static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (UnreadableImageException error)
        {
            throw new FormException(Say.FileUnreadable(path, error.Cause()), error);
        }
    }
}
