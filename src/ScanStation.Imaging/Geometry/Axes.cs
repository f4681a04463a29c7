namespace ScanStation.Imaging.Geometry;

/// <summary>An image seen along its level or its upright lines, so that one piece of code serves both.</summary>
internal readonly struct Axes(GreyImage image, bool isLevel)
{
    private readonly byte[] pixels = image.Pixels;
    private readonly int alongStep = isLevel ? 1 : image.Width;
    private readonly int acrossStep = isLevel ? image.Width : 1;

    public int Length { get; } = isLevel ? image.Width : image.Height;

    public int Breadth { get; } = isLevel ? image.Height : image.Width;

    public ref byte this[int along, int across] => ref pixels[along * alongStep + across * acrossStep];

    /// <summary>Copies a box to a corner in another image, each in its own axes.</summary>
    public void CopyTo(Axes target, PixelBox box, int along, int across)
    {
        var (source, copy, step, targetStep) = (pixels, target.pixels, alongStep, target.alongStep);
        for (var line = 0; line < box.Height; line++)
        {
            var from = box.X * step + (box.Y + line) * acrossStep;
            var to = along * targetStep + (across + line) * target.acrossStep;
            if (step == 1 && targetStep == 1)
            {
                source.AsSpan(from, box.Width).CopyTo(copy.AsSpan(to));
                continue;
            }

            for (var left = box.Width; left > 0; left--, from += step, to += targetStep)
            {
                copy[to] = source[from];
            }
        }
    }

    /// <summary>Turns a box into these axes, or back: X is along, and Y is across.</summary>
    public PixelBox Turn(PixelBox box) => isLevel ? box : new PixelBox(box.Y, box.X, box.Height, box.Width);
}
