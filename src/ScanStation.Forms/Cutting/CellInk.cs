using ScanStation.Forms.Inks;
using ScanStation.Imaging;

namespace ScanStation.Forms.Cutting;

/// <summary>A cell's handwriting alone. It is mostly paper, so only the pixels of its strokes are held.</summary>
internal sealed class CellInk
{
    private readonly PixelBox frame;
    private readonly byte[] levels;

    /// <summary>Keeps the strokes' grey edges, and darkens them until pencil is as black as ink.</summary>
    /// <param name="faintWords">Each is darkened by its own measure.</param>
    public CellInk(GreyImage lightness, Region strokes, double penDarkness, PixelBox frame, List<List<Blot>> faintWords)
    {
        (this.frame, Strokes, levels) = (frame, strokes.Offset(-frame.X, -frame.Y), new byte[strokes.Area]);
        var faint = faintWords.ConvertAll(word =>
            (Pixels: Region.Union(word.Select(mark => mark.Pixels)), Darkness: PenMarks.DarknessOf(word)));
        var count = 0;
        foreach (var run in strokes.Runs)
        {
            var darkness = penDarkness;
            foreach (var word in faint)
            {
                darkness = word.Pixels.Contains(run.Start, run.Y) ? word.Darkness : darkness;
            }

            var gain = (int)(256 / Math.Max(darkness, 0.1));
            foreach (var level in lightness.Row(run.Y)[run.Start..run.End])
            {
                levels[count++] = (byte)Math.Max(0, GreyImage.White - ((GreyImage.White - level) * gain >> 8));
            }
        }
    }

    /// <summary>In the crop's pixels.</summary>
    public Region Strokes { get; }

    /// <summary>A new picture of it, dark on white.</summary>
    public LentImage Draw()
    {
        var (ink, count) = (new LentImage(frame.Width, frame.Height), 0);
        ink.Image.Fill(ink.Image.Bounds, GreyImage.White);
        foreach (var run in Strokes.Runs)
        {
            levels.AsSpan(count, run.Length).CopyTo(ink.Image.Row(run.Y)[run.Start..]);
            count += run.Length;
        }

        return ink;
    }

    public byte[] ToPng()
    {
        using var ink = Draw();
        return Png.Encode(ink.Image);
    }
}
