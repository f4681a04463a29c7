using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace ScanStation.Store.Storage;

/// <summary>Writes files that are either whole or absent, even after a power cut.</summary>
internal static class DurableFile
{
    private const string Unfinished = ".unfinished-";

    /// <summary>Marks the temporary files of this run of the program.</summary>
    private static readonly string ThisRun = $"{Guid.NewGuid():N}"[..8];

    private static int written;

    public static void Write(string path, Action<Stream> write)
    {
        DeleteLeftovers(Directory.CreateDirectory(Path.GetDirectoryName(path)!), Path.GetFileName(path));
        var temporary = $"{path}{Unfinished}{ThisRun}-{Interlocked.Increment(ref written)}.tmp";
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

    /// <summary>Deletes what a program that was killed had written of this file.</summary>
    private static void DeleteLeftovers(DirectoryInfo folder, string name)
    {
        var leftovers = folder.GetFiles($"*{Unfinished}*.tmp", new EnumerationOptions { AttributesToSkip = 0 })
            .Where(file => file.Name.StartsWith(name + Unfinished, StringComparison.Ordinal))
            .Where(file => !file.Name.Contains(ThisRun, StringComparison.Ordinal));
        foreach (var file in leftovers)
        {
            try
            {
                File.OpenHandle(file.FullName, share: FileShare.None, options: FileOptions.DeleteOnClose).Dispose();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Another program is still writing it.
            }
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
