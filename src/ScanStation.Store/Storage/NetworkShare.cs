namespace ScanStation.Store.Storage;

/// <summary>SQLite's log needs shared memory, so a database that is in use on a share gets damaged.</summary>
internal static class NetworkShare
{
    /// <param name="folder">It need not exist yet.</param>
    public static bool Holds(string folder)
    {
        var path = Path.GetFullPath(folder);
        if (OperatingSystem.IsWindows())
        {
            return path.StartsWith(@"\\", StringComparison.Ordinal)
                || new DriveInfo(path).DriveType == DriveType.Network;
        }

        return Directory.Exists(path)
            ? new DriveInfo(path).DriveType == DriveType.Network
            : Holds(Path.GetDirectoryName(path)!);
    }

    /// <returns>The same folder.</returns>
    public static string Refuse(string folder) =>
        Holds(folder) ? throw new StationException(Say.StationOnShare(folder)) : folder;
}
