using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Security.Principal;
using Microsoft.Win32.SafeHandles;

namespace ScanStation.Scanning.Hosting.Windows;

/// <summary>The person at the computer. Many drivers fail in a service's session, which has no desktop.</summary>
[SupportedOSPlatform("windows")]
internal sealed unsafe partial class LoggedOnUser(SafeAccessTokenHandle token) : IDisposable
{
    private const int ActiveState = 0;
    private const int PrivilegeNotHeld = 1314;
    private const uint UnicodeEnvironmentAndNoWindow = 0x00000400 | 0x08000000;

    public static bool IsNeeded => !Environment.UserInteractive;

    public SecurityIdentifier Sid
    {
        get
        {
            using var identity = new WindowsIdentity(token.DangerousGetHandle());
            return identity.User!;
        }
    }

    public static bool IsMissing()
    {
        try
        {
            using var user = Find();
            return false;
        }
        catch (ScanException)
        {
            return true;
        }
    }

    /// <summary>The user at the console, or else one on a remote desktop.</summary>
    /// <returns>Null for any account but Local System, which alone may act as another user.</returns>
    public static LoggedOnUser? Find()
    {
        foreach (var session in ActiveSessions().Prepend(WTSGetActiveConsoleSessionId()))
        {
            if (WTSQueryUserToken(session, out var token) != 0)
            {
                return new LoggedOnUser(token);
            }

            if (Marshal.GetLastPInvokeError() == PrivilegeNotHeld)
            {
                return null;
            }
        }

        throw ScanException.Of(ScanFault.NobodyLoggedOn);
    }

    /// <param name="arguments">Paths and pipe names, which never hold a quotation mark.</param>
    public Process Start(string executable, IEnumerable<string> arguments)
    {
        if (CreateEnvironmentBlock(out var environment, token, inherit: 0) == 0)
        {
            throw new Win32Exception();
        }

        var command = string.Join(' ', arguments.Prepend(executable).Select(part => $"\"{part}\"")) + '\0';
        var folder = Path.GetDirectoryName(executable);
        fixed (char* desktop = @"winsta0\default", line = command.ToCharArray())
        {
            var startup = new StartupInfo { Size = sizeof(StartupInfo), Desktop = desktop };
            var created = CreateProcessAsUserW(
                token, executable, line, 0, 0, 0, UnicodeEnvironmentAndNoWindow, environment, folder, startup,
                out var started);
            var error = Marshal.GetLastPInvokeError();
            _ = DestroyEnvironmentBlock(environment);
            return created != 0 ? Adopt(started) : throw new Win32Exception(error);
        }
    }

    public void Dispose() => token.Dispose();

    private static Process Adopt(ProcessInformation started)
    {
        using var thread = new SafeWaitHandle(started.Thread, ownsHandle: true);
        using var handle = new SafeProcessHandle(started.Process, ownsHandle: true);
        try
        {
            // Asking for its handle makes the object keep one, so that the id cannot pass to another process.
            var process = Process.GetProcessById(started.ProcessId);
            _ = process.SafeHandle;
            return process;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            throw new Win32Exception("It ended at once.", error);
        }
    }

    private static List<int> ActiveSessions()
    {
        if (WTSEnumerateSessionsW(0, 0, 1, out var sessions, out var count) == 0)
        {
            return [];
        }

        var all = new ReadOnlySpan<SessionInfo>(sessions, count).ToArray();
        WTSFreeMemory(sessions);
        return [.. all.Where(session => session.State == ActiveState).Select(session => session.Id)];
    }

    [LibraryImport("kernel32.dll")]
    private static partial int WTSGetActiveConsoleSessionId();

    [LibraryImport("wtsapi32.dll")]
    private static partial int WTSEnumerateSessionsW(
        nint server, int reserved, int version, out SessionInfo* sessions, out int count);

    [LibraryImport("wtsapi32.dll")]
    private static partial void WTSFreeMemory(void* memory);

    [LibraryImport("wtsapi32.dll", SetLastError = true)]
    private static partial int WTSQueryUserToken(int session, out SafeAccessTokenHandle token);

    [LibraryImport("userenv.dll", SetLastError = true)]
    private static partial int CreateEnvironmentBlock(out nint environment, SafeAccessTokenHandle token, int inherit);

    [LibraryImport("userenv.dll")]
    private static partial int DestroyEnvironmentBlock(nint environment);

    [LibraryImport("advapi32.dll", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    private static partial int CreateProcessAsUserW(
        SafeAccessTokenHandle token, string application, char* commandLine, nint processAttributes,
        nint threadAttributes, int inheritHandles, uint flags, nint environment, string? folder,
        in StartupInfo startup, out ProcessInformation started);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct SessionInfo(int Id, nint Station, int State);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct ProcessInformation(nint Process, nint Thread, int ProcessId, int ThreadId);

    /// <summary>STARTUPINFOW.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct StartupInfo
    {
        public int Size;
        public char* Reserved;
        public char* Desktop;
        public char* Title;
        public fixed int WindowPlacement[8];
        public short ShowWindow;
        public short ReservedBytes;
        public nint ReservedData;
        public nint StandardInput;
        public nint StandardOutput;
        public nint StandardError;
    }
}
