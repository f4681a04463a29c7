namespace ScanStation.Imaging.Pictures;

/// <summary>A box of a colour image, where it lies. It lasts only as long as that image.</summary>
internal sealed record ColourPart(ColourImage Whole, PixelBox Box)
{
    public ColourPart(ColourImage whole)
        : this(whole, new PixelBox(0, 0, whole.Width, whole.Height))
    {
    }

    public int Width => Box.Width;

    public int Height => Box.Height;

    /// <summary>The whole image's pixels from its top left on.</summary>
    public Span<byte> FromCorner => Whole.Pixels[(Box.Y * Whole.Stride + Box.X * ColourImage.Channels)..];
}
