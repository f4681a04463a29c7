using ScanStation.Imaging;

namespace ScanStation.Forms.Cutting;

/// <summary>Finds what a pen or pencil left in a window. Its thresholds follow the darkness of that pen.</summary>
internal static class PenMarks
{
    /// <summary>The edge of a stroke is at least this dark. Sensor noise and JPEG ripple are not.</summary>
    private const double FaintestEdge = 0.09;

    /// <summary>A stroke is this dark somewhere. Print that shows through from the back is not.</summary>
    private const double FaintestStroke = 0.16;

    /// <summary>Erases the print from the window, and returns the marks that are left.</summary>
    public static List<Blot> Find(GreyImage lightness, PrintedMatter print)
    {
        print.EraseFrom(lightness);
        var marks = Find(lightness, print, FaintestEdge, FaintestStroke);
        var pen = DarknessOf(marks);
        var (edge, stroke) = (0.2 * pen, 0.3 * pen);
        return edge > FaintestEdge ? Find(lightness, print, edge, Math.Max(FaintestStroke, stroke)) : marks;
    }

    /// <summary>How dark the largest mark gets; 0 where there is none.</summary>
    public static double DarknessOf(IEnumerable<Blot> marks) => marks.MaxBy(mark => mark.CoreArea)?.Darkness ?? 0;

    private static List<Blot> Find(GreyImage lightness, PrintedMatter print, double edge, double stroke) =>
    [
        .. Components.Of(Region.DarkerThan(lightness, (int)(255 * (1 - edge))))
            .Where(pixels => pixels.Area > 2)
            .Select(pixels => Blot.Of(pixels, lightness))
            .Where(blot => blot.Darkness >= stroke && !blot.IsSmudge && !IsLeftOfLine(blot, print)),
    ];

    /// <summary>A thin or pale sliver that lies wholly along a line is what the eraser missed.</summary>
    private static bool IsLeftOfLine(Blot blot, PrintedMatter print)
    {
        const int thickestSliver = 3;
        const double palestMark = 0.3;
        var thickness = (double)blot.CoreArea / Math.Max(blot.Box.Width, blot.Box.Height);
        return (thickness < thickestSliver || blot.Darkness < palestMark) && print.HasOnLine(blot, faintToo: true);
    }
}
