using System.Buffers;
using System.Collections.Concurrent;

namespace ScanStation.Imaging.Pictures;

/// <summary>
/// Keeps a few pinned buffers of a page's size. The shared pool would keep one for every thread that ever touched a
/// page, and again for each power of two in size.
/// </summary>
internal sealed class PagePool(int mostIdle) : ArrayPool<byte>
{
    private const int SmallestPageBytes = 16 << 20;

    /// <summary>A worker needs two at a time: a scan, and either its decoder's pixels or a grid cut from it.</summary>
    private static readonly PagePool Pictures = new(2 * Environment.ProcessorCount);

    private readonly ConcurrentStack<byte[]> idle = [];

    /// <summary>The pool for a picture of so many bytes.</summary>
    public static ArrayPool<byte> For(int length) => length > SmallestPageBytes ? Pictures : Shared;

    /// <summary>For a service that has nothing to do.</summary>
    public static void DropIdlePictures() => Pictures.idle.Clear();

    public override byte[] Rent(int minimumLength)
    {
        // Scans of one stack differ a little in size. Spare room that is never written takes no memory.
        return idle.TryPop(out var buffer) && buffer.Length >= minimumLength
            ? buffer
            : GC.AllocateUninitializedArray<byte>(checked(minimumLength + minimumLength / 2), pinned: true);
    }

    public override void Return(byte[] array, bool clearArray = false)
    {
        if (idle.Count < mostIdle)
        {
            idle.Push(array);
        }
    }
}
