using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;
using Microsoft.Win32.SafeHandles;

namespace ScanStation.Scanning.Hosting.Windows;

/// <summary>A named pipe that only this account and the host's may open, and nobody over the network.</summary>
[SupportedOSPlatform("windows")]
internal static partial class GuardedPipe
{
    private const int BufferBytes = 1 << 20;

    public static NamedPipeServerStream Create(string name, SecurityIdentifier? hostUser)
    {
        using var self = WindowsIdentity.GetCurrent();
        var network = new SecurityIdentifier(WellKnownSidType.NetworkSid, null);
        var access = new PipeSecurity();
        access.AddAccessRule(new PipeAccessRule(network, PipeAccessRights.FullControl, AccessControlType.Deny));
        access.AddAccessRule(new PipeAccessRule(self.User!, PipeAccessRights.FullControl, AccessControlType.Allow));
        if (hostUser is not null)
        {
            access.AddAccessRule(new PipeAccessRule(hostUser, PipeAccessRights.ReadWrite, AccessControlType.Allow));
        }

        const PipeOptions Options = PipeOptions.Asynchronous | PipeOptions.FirstPipeInstance;
        return NamedPipeServerStreamAcl.Create(
            name, PipeDirection.InOut, 1, PipeTransmissionMode.Byte, Options, BufferBytes, BufferBytes, access);
    }

    public static int? ClientProcessId(NamedPipeServerStream pipe) =>
        GetNamedPipeClientProcessId(pipe.SafePipeHandle, out var id) != 0 ? id : null;

    [LibraryImport("kernel32.dll")]
    private static partial int GetNamedPipeClientProcessId(SafePipeHandle pipe, out int id);
}
