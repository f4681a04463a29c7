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
    public const int LargestSpeckArea = 30;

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

    public double ShareInside(PixelBox box) => (double)AreaInside(box) / Pixels.Area;

    public bool Touches(PixelBox box) => AreaInside(box) > 0;

    /// <summary>The pixels of paper between it and the box around a smaller mark.</summary>
    public double GapTo(Blot mark) =>
        Pixels.Runs.Min(run => mark.Box.GapTo(new PixelBox(run.Start, run.Y, run.Length, 1)));

    private int AreaInside(PixelBox box)
    {
        var shared = Box.Intersect(box);
        if (shared.IsEmpty || shared == Box)
        {
            return shared.IsEmpty ? 0 : Pixels.Area;
        }

        var area = 0;
        foreach (var run in Pixels.Runs)
        {
            var isLevelWith = run.Y >= box.Y && run.Y < box.Bottom;
            area += isLevelWith ? Math.Max(0, Math.Min(run.End, box.Right) - Math.Max(run.Start, box.X)) : 0;
        }

        return area;
    }
}
