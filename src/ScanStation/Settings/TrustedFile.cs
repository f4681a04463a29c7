using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;
using ScanStation.Store;
using ScanStation.Store.Storage;

namespace ScanStation.Settings;

/// <summary>Refuses settings and accounts that an ordinary user could have planted.</summary>
internal static class TrustedFile
{
    /// <returns>The same path.</returns>
    public static string Check(string path)
    {
        var isTrusted = OperatingSystem.IsWindows()
            ? HasTrustedOwner(path)
            : !File.GetUnixFileMode(path).HasFlag(UnixFileMode.OtherWrite);
        return isTrusted ? path : throw new StationException(Say.FileNotTrusted(path));
    }

    // Anybody may make a folder in ProgramData before the installer does.
    [SupportedOSPlatform("windows")]
    private static bool HasTrustedOwner(string path)
    {
        using var self = WindowsIdentity.GetCurrent();
        var rights = new FileInfo(path).GetAccessControl(AccessControlSections.Owner);
        return rights.GetOwner(typeof(SecurityIdentifier)) is not SecurityIdentifier owner
            || owner == self.User
            || owner.Value == Privacy.ServiceAccount
            || owner.IsWellKnown(WellKnownSidType.LocalSystemSid)
            || owner.IsWellKnown(WellKnownSidType.BuiltinAdministratorsSid);
    }
}
