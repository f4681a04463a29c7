using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace ScanStation.Intake.Arrival;

/// <summary>
/// Opens a file, and asks Windows where it really lies before reading any of it. While it is open, it cannot be
/// renamed, and its folders can neither be renamed nor be emptied and turned into junctions.
/// </summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsPin : PinnedFile
{
    private const uint ReadData = 0x1;
    private const uint ReadAttributes = 0x80;
    private const uint WriteAttributes = 0x100;
    private const uint DeleteRight = 0x10000;
    private const uint FolderToo = 0x02000000;

    /// <summary>The link itself and not its target, and as nobody if the path has been led to another's pipe.</summary>
    private const uint Warily = 0x00200000 | 0x00100000;

    private const int Disposition = 4;
    private const int LongestPath = 32_768;

    private SafeFileHandle file;

    public WindowsPin(string folder, string[] steps)
    {
        using var trusted = Open(folder, ReadAttributes, FolderToo);
        Path = string.Join('\\', [RealPathOf(trusted).TrimEnd('\\'), .. steps]);
        file = OpenChecked(ReadData | ReadAttributes);
    }

    public override string Path { get; }

    /// <summary>Through a handle, so that what goes is what was checked.</summary>
    public override void Delete()
    {
        var seen = Describe(file);
        file.Dispose();
        file = OpenChecked(DeleteRight | ReadAttributes | WriteAttributes);
        if (Describe(file) is var now && (now.IndexHigh, now.IndexLow) != (seen.IndexHigh, seen.IndexLow))
        {
            return;
        }

        // Windows will not delete a read-only file.
        File.SetAttributes(file, FileAttributes.Normal);
        var doomed = 1;
        if (!SetFileInformationByHandle(file, Disposition, ref doomed, sizeof(int)))
        {
            throw LastError();
        }
    }

    public override void Dispose() => file.Dispose();

    private static SafeFileHandle Open(string path, uint rights, uint flags) =>
        CreateFileW(path, rights, FileShare.ReadWrite, 0, FileMode.Open, flags, 0) is { IsInvalid: false } handle
            ? handle
            : throw LastError();

    private static string RealPathOf(SafeFileHandle handle)
    {
        var path = new char[LongestPath];
        var length = GetFinalPathNameByHandleW(handle, path, path.Length, 0);
        return length is > 0 and < LongestPath ? new string(path, 0, length) : throw LastError();
    }

    private static Information Describe(SafeFileHandle handle) =>
        GetFileInformationByHandle(handle, out var information) ? information : throw LastError();

    private static IOException LastError() =>
        new(new Win32Exception(Marshal.GetLastPInvokeError()).Message, Marshal.GetHRForLastWin32Error());

    [DllImport("kernel32", CharSet = CharSet.Unicode, SetLastError = true)]
    private static extern SafeFileHandle CreateFileW(
        string path, uint rights, FileShare share, nint security, FileMode mode, uint flags, nint template);

    [DllImport("kernel32", CharSet = CharSet.Unicode, SetLastError = true)]
    private static extern int GetFinalPathNameByHandleW(SafeFileHandle file, [Out] char[] path, int room, uint flags);

    [DllImport("kernel32", SetLastError = true)]
    private static extern bool GetFileInformationByHandle(SafeFileHandle file, out Information information);

    [DllImport("kernel32", SetLastError = true)]
    private static extern bool SetFileInformationByHandle(SafeFileHandle file, int kind, ref int value, int size);

    private SafeFileHandle OpenChecked(uint rights)
    {
        var handle = Open(Path, rights, Warily);
        try
        {
            var (information, realPath) = (Describe(handle), RealPathOf(handle));
            var isPlain = !information.Attributes.HasFlag(FileAttributes.ReparsePoint) && information.Links <= 1;
            return isPlain && realPath.Equals(Path, StringComparison.OrdinalIgnoreCase) ? handle : throw Linked();
        }
        catch
        {
            handle.Dispose();
            throw;
        }
    }

    /// <summary>BY_HANDLE_FILE_INFORMATION</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Information(
        FileAttributes Attributes, long Created, long Accessed, long Written, uint Volume, uint SizeHigh, uint SizeLow,
        uint Links, uint IndexHigh, uint IndexLow);
}
