using ScanStation.Imaging.Filters;

namespace ScanStation.Forms.Placing;

/// <summary>A grey copy of a scan at about 75 DPI. Reducing also turns dithering back into grey.</summary>
/// <param name="Factor">How many scan pixels one of its pixels is wide.</param>
/// <param name="Paper">The grey level of the paper.</param>
internal sealed record Overview(GreyImage Image, int Factor, int Paper)
{
    /// <summary>A4 at 75 DPI. The scan's own tags are not asked, since they are often missing or wrong.</summary>
    private const double WantedPixels = 620 * 877;

    public static Overview Of(ColourImage scan)
    {
        var wanted = (int)(Math.Sqrt((double)scan.Width * scan.Height / WantedPixels) + 0.2);
        var factor = Math.Clamp(wanted, 1, Math.Min(scan.Width, scan.Height));
        var image = Reduction.ToGrey(scan, factor);

        // The middle of a scan is paper, whatever the colour of the backing around it.
        var middle = image.Crop(image.Bounds.Inflate(-Math.Min(image.Width, image.Height) / 4));
        return new Overview(image, factor, Math.Max(1, new Histogram(middle).Percentile(0.7)));
    }

    /// <summary>
    /// Whether the sheet holds nothing but dust, streaks, punched holes and the shadows of its edges.
    /// </summary>
    public bool IsBlank() => !Shows(contrast: 0.11);

    /// <summary>Whether it holds anything darker than shows through paper. Faint pencil is not.</summary>
    public bool HasDarkThings() => Shows(contrast: 0.33);

    private bool Shows(double contrast)
    {
        const int darkestPaper = 110;
        const int smallestPageSide = 100;
        const int dustSide = 5;
        const int allowedStrokePixels = 25;
        if (Paper < darkestPaper || Math.Min(Image.Width, Image.Height) < smallestPageSide)
        {
            return true;
        }

        var middle = Image.Crop(Image.Bounds.Inflate(-Math.Min(Image.Width, Image.Height) / 4));
        var hasDarkPatch = new Histogram(middle).Percentile(0.02) < Paper * 0.7;
        var strokes = Components.Of(ThinDarkThings(contrast))
            .Where(thing => Math.Max(thing.Box.Width, thing.Box.Height) > dustSide && !IsEdgeOrStreak(thing));
        return hasDarkPatch || strokes.Sum(stroke => stroke.Area) > allowedStrokePixels;
    }

    private Region ThinDarkThings(double contrast)
    {
        var surroundings = GreyMorphology.WithoutThinLines(Image, radius: 2).Pixels;
        var things = GreyImage.Blank(Image.Width, Image.Height);
        for (var i = 0; i < surroundings.Length; i++)
        {
            if (surroundings[i] - Image.Pixels[i] > contrast * Paper)
            {
                things.Pixels[i] = 0;
            }
        }

        return Region.DarkerThan(things, GreyImage.White);
    }

    /// <summary>An edge's shadow and a streak are thin lines that reach the scan's border.</summary>
    private bool IsEdgeOrStreak(Region thing)
    {
        const int borderPixels = 12;
        const int thickestLine = 3;
        var reachesBorder = thing.Box.Intersect(Image.Bounds.Inflate(-borderPixels)) != thing.Box;
        return reachesBorder && thing.Area <= 2 * thickestLine * (thing.Box.Width + thing.Box.Height);
    }
}
