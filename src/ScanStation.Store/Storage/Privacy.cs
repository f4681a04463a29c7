using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;

namespace ScanStation.Store.Storage;

/// <summary>Keeps a station's files, and its backups, from the computer's other users.</summary>
internal static class Privacy
{
    /// <summary>The account NT SERVICE\ScanStation, whose id Windows derives from that name.</summary>
    public const string ServiceAccount = "S-1-5-80-913795297-2616329787-648486342-1824453825-2835562524";

    private const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    // These are made at once, so that none is ever open.
    private static readonly string[] Folders =
    [
        "attempts", "before-migration", "designs", "downloads", "experiments", "imports", "learning", "locks", "logs",
        "originals", "pages", "printed", "releases", "uploads",
    ];

    // All else in a station's folder, by how its name starts. The inbox and the exports are the lab's to share.
    private static readonly string[] Others =
        [Station.DatabaseName, "users.json", "scanners.json", "outlets-cleared", "merging", "demo",
            "unfinished-backup"];

    private static readonly string[] Shared = ["inbox", "exports", Station.UnfinishedBackupMark];

    /// <summary>Closes what is the station's. A folder that holds other things too is itself left as it is.</summary>
    public static void CloseStation(string path)
    {
        var isNew = !Directory.Exists(path);
        var folder = Directory.CreateDirectory(path);
        var entries = folder.GetFileSystemInfos();
        if (entries.All(entry => IsOwn(entry) || Shared.Contains(entry.Name)))
        {
            // The way to the inbox stays open to a group that had it.
            Close(folder, kept: isNew ? UnixFileMode.None : UnixFileMode.GroupExecute | UnixFileMode.SetGroup);
        }

        var missing = Folders.Except(entries.Select(entry => entry.Name)).Select(folder.CreateSubdirectory);
        foreach (var entry in entries.Where(IsOwn).Concat(missing))
        {
            Close(entry);
        }
    }

    /// <param name="kept">On Unix, the rights that others keep.</param>
    public static void Close(FileSystemInfo entry, UnixFileMode kept = UnixFileMode.None)
    {
        try
        {
            if (OperatingSystem.IsWindows())
            {
                CloseOnWindows(entry);
            }
            else if (entry.Exists && (entry.UnixFileMode & ~(Owner | kept)) != 0)
            {
                entry.UnixFileMode &= Owner | kept;
            }
        }
        catch (Exception error) when (error is UnauthorizedAccessException or IOException or NotSupportedException)
        {
            // It has gone meanwhile, is somebody else's, or lies on a disk without rights, such as a USB stick.
        }
    }

    private static bool IsOwn(FileSystemInfo entry) =>
        Folders.Contains(entry.Name) || Others.Any(name => entry.Name.StartsWith(name, StringComparison.Ordinal));

    // Rights that the installer or an administrator has set stay. Files take theirs from their folder.
    [SupportedOSPlatform("windows")]
    private static void CloseOnWindows(FileSystemInfo entry)
    {
        if (entry is not DirectoryInfo folder || folder.GetAccessControl().AreAccessRulesProtected)
        {
            return;
        }

        using var self = WindowsIdentity.GetCurrent();
        string[] accounts = ["SY", "BA", ServiceAccount, self.User!.Value];
        var rights = new DirectorySecurity();
        rights.SetSecurityDescriptorSddlForm(
            "D:P" + string.Concat(accounts.Select(account => $"(A;OICI;FA;;;{account})")),
            AccessControlSections.Access);
        folder.SetAccessControl(rights);
    }
}
