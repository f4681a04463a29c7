using System.Runtime.InteropServices;

namespace ScanStation.Intake.Arrival;

/// <summary>Tells whether some program still has a file open for writing, where the system can say.</summary>
internal static class OpenWriters
{
    private const int SetSignal = 10;
    private const int SetLease = 1024;
    private const int ReadLease = 0;
    private const int NoLease = 2;
    private const int IgnoredSignal = 23;
    private const int TryAgain = 11;

    public static bool Exist(string path)
    {
        try
        {
            // On Windows this fails while anyone can write.
            using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
            return OperatingSystem.IsLinux() && IsLeaseRefused((int)file.DangerousGetHandle()) && IsLocal(path);
        }
        catch (IOException)
        {
            return true;
        }
        catch (UnauthorizedAccessException)
        {
            // The attempt to copy it will fail too, and report the cause.
            return false;
        }
    }

    /// <summary>A network file system may refuse every lease, so there a refusal says nothing.</summary>
    private static bool IsLocal(string path) => new DriveInfo(path).DriveType != DriveType.Network;

    /// <summary>Linux refuses a read lease on a file that is open for writing.</summary>
    private static bool IsLeaseRefused(int file)
    {
        // A writer that comes while we hold the lease raises a signal, and the usual one would end this process.
        if (Control(file, SetSignal, IgnoredSignal) != 0)
        {
            return false;
        }

        if (Control(file, SetLease, ReadLease) != 0)
        {
            return Marshal.GetLastPInvokeError() == TryAgain;
        }

        _ = Control(file, SetLease, NoLease);
        return false;
    }

    [DllImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    private static extern int Control(int file, int command, nint argument);
}
