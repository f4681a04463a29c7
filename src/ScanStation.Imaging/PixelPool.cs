using System.Buffers;

namespace ScanStation.Imaging;

/// <summary>Lends the memory of pictures.</summary>
internal static class PixelPool
{
    private const int SmallestPageBytes = 16 << 20;

    /// <summary>More than the cells of the pages that are read at once.</summary>
    private const int MostOfOneSize = 512;

    private static readonly PagePool Pages = new(Environment.ProcessorCount);

    /// <summary>The shared pool lets go of its arrays so often that new ones would keep the system busy.</summary>
    private static readonly ArrayPool<byte> Crops = ArrayPool<byte>.Create(SmallestPageBytes, MostOfOneSize);

    public static ArrayPool<byte> For(int bytes) => bytes > SmallestPageBytes ? Pages : Crops;
}
