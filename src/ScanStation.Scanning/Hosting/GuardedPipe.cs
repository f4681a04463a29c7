using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Security.AccessControl;
using System.Security.Principal;
using Microsoft.Win32.SafeHandles;

namespace ScanStation.Scanning.Hosting;

/// <summary>Named pipes between the station, its helper and its scan hosts. None is open to the network.</summary>
internal static partial class GuardedPipe
{
    private const int BufferBytes = 1 << 20;
    private const string AnyService = "S-1-5-80-";

    /// <param name="admitsLoggedOn">On Windows, whether whoever is logged on may open it, besides this account.</param>
    public static NamedPipeServerStream Create(string name, bool admitsLoggedOn)
    {
        const PipeOptions Options = PipeOptions.Asynchronous | PipeOptions.FirstPipeInstance;
        if (!OperatingSystem.IsWindows())
        {
            return new NamedPipeServerStream(
                name, PipeDirection.InOut, 1, PipeTransmissionMode.Byte, Options | PipeOptions.CurrentUserOnly);
        }

        using var self = WindowsIdentity.GetCurrent();
        var network = new SecurityIdentifier(WellKnownSidType.NetworkSid, null);
        var access = new PipeSecurity();
        access.AddAccessRule(new PipeAccessRule(network, PipeAccessRights.FullControl, AccessControlType.Deny));
        access.AddAccessRule(new PipeAccessRule(self.User!, PipeAccessRights.FullControl, AccessControlType.Allow));
        if (admitsLoggedOn)
        {
            var loggedOn = new SecurityIdentifier(WellKnownSidType.InteractiveSid, null);
            access.AddAccessRule(new PipeAccessRule(loggedOn, PipeAccessRights.ReadWrite, AccessControlType.Allow));
        }

        return NamedPipeServerStreamAcl.Create(
            name, PipeDirection.InOut, 1, PipeTransmissionMode.Byte, Options, BufferBytes, BufferBytes, access);
    }

    /// <summary>The other end cannot act as whoever opens this.</summary>
    public static NamedPipeClientStream Client(string name) =>
        new(".", name, PipeDirection.InOut, PipeOptions.Asynchronous, TokenImpersonationLevel.Anonymous);

    public static bool IsOpenedBy(NamedPipeServerStream pipe, int processId) =>
        !OperatingSystem.IsWindows()
        || (GetNamedPipeClientProcessId(pipe.SafePipeHandle, out var id) != 0 && id == processId);

    /// <summary>Another user could take a known name while the service is down, and would then get the scans.</summary>
    public static bool IsMadeByServiceOrSelf(NamedPipeClientStream pipe)
    {
        if (!OperatingSystem.IsWindows())
        {
            return true;
        }

        using var self = WindowsIdentity.GetCurrent();
        return pipe.GetAccessControl().GetOwner(typeof(SecurityIdentifier)) is SecurityIdentifier owner
            && (owner.Value.StartsWith(AnyService, StringComparison.Ordinal)
                || owner == self.Owner
                || owner.IsWellKnown(WellKnownSidType.BuiltinAdministratorsSid));
    }

    [LibraryImport("kernel32.dll")]
    private static partial int GetNamedPipeClientProcessId(SafePipeHandle pipe, out int id);
}
