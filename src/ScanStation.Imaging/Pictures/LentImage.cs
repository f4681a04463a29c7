using System.Buffers;

namespace ScanStation.Imaging.Pictures;

/// <summary>A grey image in borrowed memory. Its pixels start undefined, and have spare bytes after them.</summary>
internal sealed class LentImage(int width, int height) : IDisposable
{
    private GreyImage? image = new(width, height, ArrayPool<byte>.Shared.Rent(width * height));

    public GreyImage Image => image ?? throw new ObjectDisposedException(nameof(LentImage));

    public void Dispose()
    {
        if (Interlocked.Exchange(ref image, null) is { } lent)
        {
            ArrayPool<byte>.Shared.Return(lent.Pixels);
        }
    }
}
