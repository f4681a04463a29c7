namespace ScanStation.Imaging.Pictures;

/// <summary>One byte a pixel, row by row from the top left. 0 is black.</summary>
internal sealed class GreyImage(int width, int height, byte[] pixels)
{
    public const byte White = 255;

    public GreyImage(int width, int height)
        : this(width, height, new byte[width * height])
    {
    }

    public int Width => width;

    public int Height => height;

    public byte[] Pixels => pixels;

    public PixelBox Bounds => new(0, 0, width, height);

    public ref byte this[int x, int y]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref pixels[y * width + x];
    }

    /// <summary>For a caller that sets every pixel.</summary>
    public static GreyImage Undefined(int width, int height) =>
        new(width, height, GC.AllocateUninitializedArray<byte>(width * height));

    public static GreyImage Blank(int width, int height)
    {
        var image = Undefined(width, height);
        Array.Fill(image.Pixels, White);
        return image;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Row(int y) => pixels.AsSpan(y * width, width);

    /// <summary>The level at a point, blended from the four pixels around it.</summary>
    public byte LevelAt(PixelPoint point, byte outside)
    {
        if (!(point.X >= 0 && point.Y >= 0 && point.X < width && point.Y < height))
        {
            return outside;
        }

        var (x, y) = ((int)(Math.Max(point.X - 0.5, 0) * 256), (int)(Math.Max(point.Y - 0.5, 0) * 256));
        var at = (y >> 8) * width + (x >> 8);
        var (next, below) = ((x >> 8) + 1 < width ? 1 : 0, (y >> 8) + 1 < height ? width : 0);
        return Blend([pixels[at], pixels[at + next], pixels[at + below], pixels[at + below + next]], x & 255, y & 255);
    }

    /// <summary>Blends a square of four levels, at a place in it that is given in 1/256.</summary>
    public static byte Blend(ReadOnlySpan<byte> square, int right, int down)
    {
        var upper = square[0] * (256 - right) + square[1] * right;
        var lower = square[2] * (256 - right) + square[3] * right;
        return (byte)((upper * (256 - down) + lower * down + (1 << 15)) >> 16);
    }

    /// <summary>Sets the pixels of a box, as far as it lies inside the image.</summary>
    public void Fill(PixelBox box, byte level)
    {
        var inside = box.Intersect(Bounds);
        for (var y = inside.Y; y < inside.Bottom && !inside.IsEmpty; y++)
        {
            Row(y).Slice(inside.X, inside.Width).Fill(level);
        }
    }

    /// <summary>Copies a box out. What lies outside the image is white.</summary>
    public GreyImage Crop(PixelBox box)
    {
        var crop = Undefined(box.Width, box.Height);
        CopyTo(crop, box.X, box.Y);
        return crop;
    }

    /// <summary>Fills another image with what lies here from a corner on, and with white where nothing does.</summary>
    public void CopyTo(GreyImage crop, int left, int top)
    {
        var box = crop.Bounds with { X = left, Y = top };
        var inside = box.Intersect(Bounds);
        if (inside != box)
        {
            crop.Fill(crop.Bounds, White);
        }

        for (var y = inside.Y; y < inside.Bottom && !inside.IsEmpty; y++)
        {
            Row(y).Slice(inside.X, inside.Width).CopyTo(crop.Row(y - top)[(inside.X - left)..]);
        }
    }
}
