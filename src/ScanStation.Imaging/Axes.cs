namespace ScanStation.Imaging;

/// <summary>An image seen along its level or its upright lines, so that one piece of code serves both.</summary>
internal readonly struct Axes(GreyImage image, bool isLevel)
{
    private readonly byte[] pixels = image.Pixels;
    private readonly int alongStep = isLevel ? 1 : image.Width;
    private readonly int acrossStep = isLevel ? image.Width : 1;

    public int Length { get; } = isLevel ? image.Width : image.Height;

    public int Breadth { get; } = isLevel ? image.Height : image.Width;

    public ref byte this[int along, int across] => ref pixels[along * alongStep + across * acrossStep];

    /// <summary>Copies pixels out, from a place onwards along a line.</summary>
    public void Read(int along, int across, Span<byte> levels)
    {
        if (alongStep == 1)
        {
            pixels.AsSpan(along + across * acrossStep, levels.Length).CopyTo(levels);
            return;
        }

        for (var (i, at) = (0, along * alongStep + across * acrossStep); i < levels.Length; i++, at += alongStep)
        {
            levels[i] = pixels[at];
        }
    }

    public void Write(int along, int across, ReadOnlySpan<byte> levels)
    {
        if (alongStep == 1)
        {
            levels.CopyTo(pixels.AsSpan(along + across * acrossStep));
            return;
        }

        for (var (i, at) = (0, along * alongStep + across * acrossStep); i < levels.Length; i++, at += alongStep)
        {
            pixels[at] = levels[i];
        }
    }

    /// <summary>Turns a box into these axes, or back: X is along, and Y is across.</summary>
    public PixelBox Turn(PixelBox box) => isLevel ? box : new PixelBox(box.Y, box.X, box.Height, box.Width);
}
