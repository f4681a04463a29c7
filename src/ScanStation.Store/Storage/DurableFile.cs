using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace ScanStation.Store.Storage;

/// <summary>Writes files that are either whole or absent, even after a power cut.</summary>
internal static class DurableFile
{
    public static void Write(string path, Action<Stream> write)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var temporary = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            using (var file = File.Create(temporary))
            {
                write(file);
                file.Flush(flushToDisk: true);
            }

            MoveIntoPlace(temporary, path);
        }
        finally
        {
            HeldFiles.Delete(temporary);
        }
    }

    /// <summary>Gives a file that is already synced its final name, and syncs the name.</summary>
    public static void MoveIntoPlace(string temporary, string path)
    {
        HeldFiles.Move(temporary, path);

        // NTFS journals a rename by itself. On Unix the folder needs a sync, and .NET cannot open one.
        if (!OperatingSystem.IsWindows())
        {
            var descriptor = Open(Encoding.UTF8.GetBytes($"{Path.GetDirectoryName(path)}\0"), flags: 0);
            if (descriptor >= 0)
            {
                using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
                RandomAccess.FlushToDisk(folder);
            }
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
