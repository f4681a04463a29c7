using ScanStation.Dataset;

namespace ScanStation.Upkeep.Checking;

/// <summary>Copies files between stations' folders.</summary>
internal static class StoredFile
{
    private static readonly string[] Copied = ["designs", "originals", "pages", Releases.Folder];

    /// <summary>What cannot be derived again is synced. A crop that has gone is passed over, to be cut again.</summary>
    public static void Copy(string fromFolder, string toFolder, string storedPath)
    {
        var steps = storedPath.Split('/', '\\', ':');
        if (!Copied.Contains(steps[0]) || steps.Contains(".."))
        {
            throw new StationException(Say.BadStoredPath(fromFolder, storedPath));
        }

        var (source, target) = (Path.Combine(fromFolder, storedPath), Path.Combine(toFolder, storedPath));
        if (!File.Exists(source))
        {
            return;
        }

        if (steps[0] == "pages")
        {
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            HeldFiles.Change(() => File.WriteAllBytes(target, File.ReadAllBytes(source)));
            return;
        }

        using var file = File.OpenRead(source);
        DurableFile.Write(target, file.CopyTo);
    }
}
