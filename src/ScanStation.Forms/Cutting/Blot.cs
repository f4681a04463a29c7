using ScanStation.Imaging;

namespace ScanStation.Forms.Cutting;

/// <summary>A connected patch that is darker than the paper: a stroke, a dot, dust or a smudge.</summary>
/// <param name="Darkness">Of its darkest pixel, from 0 to 1.</param>
/// <param name="CoreArea">Its pixels that are at least half as dark as that, which blur does not change.</param>
internal sealed record Blot(Region Pixels, double Darkness, int CoreArea)
{
    /// <summary>
    /// Dust is at most half a millimetre across. So are many dots, which only their place tells apart.
    /// </summary>
    private const int LargestSpeckArea = 30;

    public PixelBox Box => Pixels.Box;

    public bool IsSpeck => CoreArea <= LargestSpeckArea;

    /// <summary>Pale and broad, where even faint pencil is narrow.</summary>
    public bool IsSmudge => Darkness < 0.4 && Pixels.Area > 14 * Math.Max(Pixels.Runs.Length, Box.Width);

    public static Blot Of(Region pixels, GreyImage lightness)
    {
        var darkest = GreyImage.White;
        foreach (var run in pixels.Runs)
        {
            foreach (var level in lightness.Row(run.Y)[run.Start..run.End])
            {
                darkest = Math.Min(darkest, level);
            }
        }

        var (halfDark, coreArea) = ((GreyImage.White + darkest) / 2, 0);
        foreach (var run in pixels.Runs)
        {
            foreach (var level in lightness.Row(run.Y)[run.Start..run.End])
            {
                coreArea += level <= halfDark ? 1 : 0;
            }
        }

        return new Blot(pixels, 1 - darkest / 255.0, coreArea);
    }

    public double ShareInside(PixelBox box) =>
        Box.Intersect(box) == Box ? 1 : (double)Pixels.Clip(box).Area / Pixels.Area;

    public bool Touches(PixelBox box) => !Box.Intersect(box).IsEmpty && Pixels.Clip(box).Area > 0;
}
