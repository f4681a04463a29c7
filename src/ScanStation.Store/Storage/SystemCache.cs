using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using ScanStation.Imaging;

namespace ScanStation.Store.Storage;

/// <summary>
/// Keeps scans out of Linux's file cache. Each is read once, and finding room for it there takes longer than finding
/// the page in it.
/// </summary>
internal static class SystemCache
{
    private const int SetFlags = 4;
    private const int Direct = 0x4000;
    private const int NotNeeded = 4;

    /// <summary>Writes a new file straight to the disk where that can be done. It still needs its sync.</summary>
    public static void WritePast(SafeFileHandle file, FileInMemory content)
    {
        var blocks = content.Bytes[..(content.Bytes.Count - content.Bytes.Count % FileInMemory.BlockBytes)];
        var written = TryWriteDirectly(file, blocks) ? blocks.Count : 0;
        RandomAccess.Write(file, content.Bytes[written..], written);
    }

    /// <summary>Frees a file's place. Reusing it is faster than taking more.</summary>
    public static void Drop(string path)
    {
        if (OperatingSystem.IsLinux() && Environment.Is64BitProcess && File.Exists(path))
        {
            using var file = File.OpenHandle(path);
            _ = Advise(file, offset: 0, length: 0, NotNeeded);
        }
    }

    private static bool TryWriteDirectly(SafeFileHandle file, ReadOnlySpan<byte> blocks)
    {
        // The flag has another value on other processors.
        var isKnown = OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture == Architecture.X64;
        if (!isKnown || Control(file, SetFlags, Direct) != 0)
        {
            return false;
        }

        try
        {
            RandomAccess.Write(file, blocks, fileOffset: 0);
            return true;
        }
        catch (IOException)
        {
            // Some file systems want larger blocks. A true failure comes again with the ordinary write.
            return false;
        }
        finally
        {
            _ = Control(file, SetFlags, flags: 0);
        }
    }

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(SafeFileHandle file, int command, int flags);

    [DllImport("libc", EntryPoint = "posix_fadvise")]
    private static extern int Advise(SafeFileHandle file, long offset, long length, int advice);
}
