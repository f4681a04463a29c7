using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Filing;
using ScanStation.Dataset.Exports.Selection;

namespace ScanStation.Dataset;

/// <summary>
/// Fills training folders. It writes only what has changed, and touches no file that it did not write.
/// </summary>
internal static class Exporter
{
    public static readonly string[] StationFolders = ["inbox", "originals", "pages", "designs", "locks"];

    public static ExportSummary Run(
        Station station,
        string folder,
        ExportOptions options,
        Action<Message>? report = null,
        FileCheck check = FileCheck.Checksums,
        RowMemory? memory = null,
        CancellationToken cancellation = default)
    {
        var settled = options.Settled();
        var root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        CheckPlace(station, root);
        using var turn = FileLock.Take(station, $"export {root}", cancellation);
        try
        {
            var files = new ExportFolder(root);
            while (true)
            {
                var exported = ExportedWriters.Of(station, settled);
                var run = new ExportRun(station, files, settled, check, memory ?? new RowMemory());
                var summary = run.Run(exported, report, cancellation);

                // A long export may have written somebody who has withdrawn or refused since it began.
                if (exported.StillHolds(station))
                {
                    return summary;
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StationException(
                Say.ExportStopped(root, error.Message.TrimEnd('.')),
                error);
        }
    }

    private static void CheckPlace(Station station, string root)
    {
        if (File.Exists(root))
        {
            throw new StationException(Say.ExportFolderIsFile(root));
        }

        var top = Path.GetRelativePath(station.Folder, root).Split(Path.DirectorySeparatorChar)[0];
        if (top == "." || StationFolders.Contains(top, StringComparer.OrdinalIgnoreCase))
        {
            throw new StationException(Say.ExportIntoStation(root));
        }
    }
}
