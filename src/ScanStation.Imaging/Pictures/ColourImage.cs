using System.Buffers;

namespace ScanStation.Imaging.Pictures;

/// <summary>Red, green and blue bytes for each pixel, row by row. Disposing it returns its memory to a pool.</summary>
internal sealed class ColourImage : IDisposable
{
    public const int Channels = 3;

    /// <summary>Spare bytes after the last pixel, so that vector code may read and write a little past it.</summary>
    private const int Slack = 64;

    private readonly ArrayPool<byte>? pool;
    private readonly int start;
    private byte[]? buffer;

    /// <summary>Makes an image whose pixels are undefined until they are set.</summary>
    public ColourImage(int width, int height)
    {
        (Width, Height) = (width, height);
        var length = checked(width * height * Channels + Slack);
        pool = PagePool.For(length);
        buffer = pool.Rent(length);
    }

    /// <summary>Shows pixels that another owns, and that have spare bytes after them.</summary>
    public ColourImage(int width, int height, ArraySegment<byte> pixels) =>
        (Width, Height, buffer, start) = (width, height, pixels.Array, pixels.Offset);

    public int Width { get; }

    public int Height { get; }

    public int Stride => Width * Channels;

    /// <summary>The pixels and, after them, spare bytes.</summary>
    public Span<byte> Buffer => Array.AsSpan(start);

    /// <inheritdoc cref="Buffer"/>
    public ArraySegment<byte> Segment => new(Array, start, Array.Length - start);

    public Span<byte> Pixels => Array.AsSpan(start, Stride * Height);

    private byte[] Array => buffer ?? throw new ObjectDisposedException(nameof(ColourImage));

    public static ColourImage From(GreyImage grey)
    {
        var image = new ColourImage(grey.Width, grey.Height);
        for (var y = 0; y < grey.Height; y++)
        {
            image.SetGreyRow(y, grey.Row(y));
        }

        return image;
    }

    public bool Contains(PixelPoint point) => point.X >= 0 && point.Y >= 0 && point.X <= Width && point.Y <= Height;

    public Span<byte> Row(int y) => Array.AsSpan(start + y * Stride, Stride);

    public void SetGreyRow(int y, ReadOnlySpan<byte> levels)
    {
        var row = Row(y);
        for (var x = 0; x < Width; x++)
        {
            row[3 * x] = row[3 * x + 1] = row[3 * x + 2] = levels[x];
        }
    }

    public ColourImage Crop(PixelBox box)
    {
        var crop = new ColourImage(box.Width, box.Height);
        for (var y = 0; y < box.Height; y++)
        {
            Row(box.Y + y).Slice(box.X * Channels, crop.Stride).CopyTo(crop.Row(y));
        }

        return crop;
    }

    /// <summary>The luminance, by the weights of ITU-R BT.601.</summary>
    public GreyImage ToGrey()
    {
        var grey = GC.AllocateUninitializedArray<byte>(Width * Height);
        var pixels = Pixels;
        for (var i = 0; i < grey.Length; i++)
        {
            grey[i] = (byte)((77 * pixels[3 * i] + 150 * pixels[3 * i + 1] + 29 * pixels[3 * i + 2] + 128) >> 8);
        }

        return new GreyImage(Width, Height, grey);
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref buffer, null) is { } rented)
        {
            pool?.Return(rented);
        }
    }
}
