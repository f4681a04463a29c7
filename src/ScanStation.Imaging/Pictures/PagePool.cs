using System.Buffers;
using System.Collections.Concurrent;

namespace ScanStation.Imaging.Pictures;

/// <summary>
/// Keeps a few pinned buffers of a page's size. The shared pool would keep one for every thread that ever touched a
/// page, and again for each power of two in size.
/// </summary>
internal sealed class PagePool(int mostIdle) : ArrayPool<byte>
{
    // Weakly, so that an idle service gives them back.
    private readonly ConcurrentStack<WeakReference<byte[]>> idle = [];

    public override byte[] Rent(int minimumLength)
    {
        // Scans of one stack differ a little in size. Spare room that is never written takes no memory.
        return idle.TryPop(out var held) && held.TryGetTarget(out var buffer) && buffer.Length >= minimumLength
            ? buffer
            : GC.AllocateUninitializedArray<byte>(checked(minimumLength + minimumLength / 2), pinned: true);
    }

    public override void Return(byte[] array, bool clearArray = false)
    {
        if (idle.Count < mostIdle)
        {
            idle.Push(new WeakReference<byte[]>(array));
        }
    }
}
