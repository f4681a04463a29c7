using ScanStation.Forms.Mending;
using ScanStation.Forms.Placing;
using ScanStation.Forms.Tracing;
using ScanStation.Imaging;

namespace ScanStation.Forms.Importing;

/// <summary>
/// One frame that an import learns from. It is decoded when needed, since a stack would not fit in memory.
/// </summary>
/// <param name="Name">For messages.</param>
/// <param name="Crossings">How many crossings of rules it shows.</param>
internal sealed record SheetFile(Message Name, ImageFile File, int Frame, int Crossings)
{
    private const int MaxPages = 200;

    /// <summary>The frames of the files in order, without blank backs.</summary>
    public static List<SheetFile> In(IReadOnlyList<string> paths, Action<Message>? report = null)
    {
        var sheets = new List<SheetFile>();
        foreach (var (i, path) in paths.Index())
        {
            report?.Invoke(Say.ReadingFile(i + 1, paths.Count));
            try
            {
                AddFrames(path, sheets);
            }
            catch (UnreadableImageException error)
            {
                throw new FormException(Say.FileUnreadable(path, error.Cause()), error);
            }
        }

        return sheets.Count > 0 ? sheets : throw new FormException(Say.FileIsBlank(paths[0]));
    }

    public Scan Read()
    {
        var scan = File.ReadFrame(Frame);
        Streaks.Remove(scan.Image, isPrinted: null);
        return scan;
    }

    private static void AddFrames(string path, List<SheetFile> sheets)
    {
        var file = System.IO.File.Exists(path) ? ImageFile.Open(path) : throw new FormException(Say.NoSuchFile(path));
        if (sheets.Count + file.FrameCount > MaxPages)
        {
            throw new FormException(Say.TooManyImportPages(MaxPages));
        }

        for (var frame = 0; frame < file.FrameCount; frame++)
        {
            var sheet =
                new SheetFile(file.FrameCount > 1 ? Say.PageOfFile(frame + 1, path) : Say.Verbatim(
                    path), file, frame, Crossings: 0);
            using var scan = sheet.Read();
            var crossings = new Ruling(scan).Crossings.Count;
            var overview = Overview.Of(scan.Image);
            var isBack = overview.IsBlank() ? crossings <= 4 : BlankBack.OnlyShowsThrough(scan.Image, overview);
            if (!isBack)
            {
                sheets.Add(sheet with { Crossings = crossings });
            }
        }
    }
}
