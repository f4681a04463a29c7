using System.Buffers;
using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace ScanStation.Imaging;

/// <summary>
/// Keeps a few pinned buffers of a page's size. The shared pool would keep one for every thread that ever touched a
/// page, and again for each power of two in size.
/// </summary>
internal sealed class PagePool(int mostIdle) : ArrayPool<byte>
{
    private readonly ConcurrentStack<byte[]> idle = [];

    public override byte[] Rent(int minimumLength)
    {
        // Scans of one stack differ a little in size. Spare room that is never written takes no memory.
        return idle.TryPop(out var buffer) && buffer.Length >= minimumLength
            ? buffer
            : New(checked(minimumLength + minimumLength / 2));
    }

    public override void Return(byte[] array, bool clearArray = false)
    {
        if (idle.Count < mostIdle)
        {
            idle.Push(array);
        }
    }

    /// <summary>A page is read across its rows, and with small pages of memory each row costs a look-up.</summary>
    private static byte[] New(int length)
    {
        const int hugePages = 14;
        var buffer = GC.AllocateUninitializedArray<byte>(length, pinned: true);
        if (OperatingSystem.IsLinux())
        {
            var start = Marshal.UnsafeAddrOfPinnedArrayElement(buffer, 0);
            _ = Advise(start - start % Environment.SystemPageSize, (nuint)length, hugePages);
        }

        return buffer;
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint start, nuint length, int advice);
}
