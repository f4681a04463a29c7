using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace ScanStation.Imaging;

/// <summary>The processor's cache, which holds less than a page.</summary>
internal static class Cache
{
    /// <summary>Asks for a byte that will soon be read. That never fails, even past the end of an image.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Fetch(ref readonly byte near, nint ahead)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1((byte*)Unsafe.AsPointer(in near) + ahead);
        }
    }
}
