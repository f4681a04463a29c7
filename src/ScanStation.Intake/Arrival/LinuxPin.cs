using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace ScanStation.Intake.Arrival;

/// <summary>
/// Walks to a file one step at a time, each from the handle of the folder before, and follows no link.
/// </summary>
internal sealed class LinuxPin : PinnedFile
{
    /// <summary>O_PATH, which opens no device and waits for no pipe, and O_CLOEXEC.</summary>
    private const int PlaceOnly = 0x200000 | 0x80000;

    private const int OfTheHandle = 0x1000;
    private const int TypeAndLinks = 0x1 | 0x4;
    private const int TypeBits = 0xF000;
    private const int FolderType = 0x4000;
    private const int PlainType = 0x8000;

    private readonly List<SafeFileHandle> held = [];
    private readonly string name;

    public LinuxPin(string folder, string[] steps)
    {
        name = steps[^1];
        try
        {
            Hold(folder, PlaceOnly);
            foreach (var (i, step) in steps.Index())
            {
                Hold($"{PathOf(held[^1])}/{step}", PlaceOnly | NoFollow);
                var (type, links) = Describe(held[^1]);
                if (i < steps.Length - 1 ? type != FolderType : type != PlainType || links > 1)
                {
                    throw Linked();
                }
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override string Path => PathOf(held[^1]);

    private static int NoFollow =>
        RuntimeInformation.ProcessArchitecture is Architecture.Arm or Architecture.Arm64 ? 0x8000 : 0x20000;

    /// <summary>If a link has taken the name meanwhile, only that link goes.</summary>
    public override void Delete() => File.Delete($"{PathOf(held[^2])}/{name}");

    public override void Dispose() => held.ForEach(handle => handle.Dispose());

    // By the process's id, so that it also serves the process that draws a PDF.
    private static string PathOf(SafeFileHandle handle) =>
        $"/proc/{Environment.ProcessId}/fd/{handle.DangerousGetHandle()}";

    /// <summary>Unlike that of stat, the record of statx is laid out alike on every processor.</summary>
    private static (int Type, uint Links) Describe(SafeFileHandle handle)
    {
        const int linksAt = 16, modeAt = 28;
        var record = new byte[256];
        return Statx((int)handle.DangerousGetHandle(), [0], OfTheHandle, TypeAndLinks, record) == 0
            ? (BitConverter.ToUInt16(record, modeAt) & TypeBits, BitConverter.ToUInt32(record, linksAt))
            : throw LastError();
    }

    private static IOException LastError() => new(new Win32Exception(Marshal.GetLastPInvokeError()).Message);

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "statx", SetLastError = true)]
    private static extern int Statx(int folder, byte[] path, int flags, int wanted, byte[] record);

    private void Hold(string path, int flags)
    {
        var descriptor = Open(Encoding.UTF8.GetBytes($"{path}\0"), flags);
        held.Add(descriptor >= 0 ? new SafeFileHandle(descriptor, ownsHandle: true) : throw LastError());
    }
}
