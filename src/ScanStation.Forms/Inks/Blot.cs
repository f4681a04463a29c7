namespace ScanStation.Forms.Inks;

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

    /// <summary>Its mean thickness in pixels, taking it for a stroke.</summary>
    public double StrokeWidth()
    {
        // Each run has two edges. A level stroke has few runs, but is long.
        return (double)Pixels.Area / double.Hypot(Pixels.Runs.Length, Box.Width);
    }

    public static int LevelOf(double darkness) => (int)(GreyImage.White * (1 - darkness));

    public static IEnumerable<Blot> In(Region dark, GreyImage lightness) =>
        Components.Of(dark).Where(pixels => pixels.Area > 2).Select(pixels => Of(pixels, lightness));

    public static Blot Of(Region pixels, GreyImage lightness)
    {
        var darkest = pixels.DarkestIn(lightness);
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

    /// <summary>Its steepest change of level over two pixels, as a share of its darkness.</summary>
    public double SharpnessIn(GreyImage lightness)
    {
        var steepest = 0;
        foreach (var (y, start, end) in Pixels.Clip(lightness.Bounds.Inflate(-1)).Runs)
        {
            for (var x = start; x < end; x++)
            {
                var across = Math.Abs(lightness[x + 1, y] - lightness[x - 1, y]);
                steepest = Math.Max(steepest, Math.Max(across, Math.Abs(lightness[x, y + 1] - lightness[x, y - 1])));
            }
        }

        return steepest / (GreyImage.White * Darkness);
    }

    /// <summary>The connected parts of it that are darker than this, from 0 to 1.</summary>
    public IEnumerable<Blot> PartsDarkerThan(double darkness, GreyImage lightness) =>
        In(Pixels.DarkerIn(lightness, LevelOf(darkness)), lightness);

    public double ShareInside(PixelBox box) => (double)AreaInside(box) / Pixels.Area;

    public bool ReachesEdgeOf(GreyImage window) => Box.Intersect(window.Bounds.Inflate(-1)) != Box;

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
