using ScanStation.Forms.Inks;

namespace ScanStation.Forms.Cutting;

/// <summary>Finds what a pen or pencil left in a window. Its thresholds follow the darkness of that pen.</summary>
internal static class PenMarks
{
    /// <summary>The edge of a stroke is at least this dark. Sensor noise and JPEG ripple are not.</summary>
    public const double FaintestEdge = 0.09;

    /// <summary>A stroke is this dark somewhere.</summary>
    public const double FaintestStroke = 0.16;

    private const double LeastShareOfPen = 0.6;

    /// <summary>Erases the print from the window, and returns the marks that are left.</summary>
    public static List<Blot> Find(GreyImage lightness, PrintedMatter print)
    {
        print.EraseFrom(lightness);
        List<Blot> marks =
        [
            .. Blot.In(Region.DarkerThan(lightness, Blot.LevelOf(FaintestEdge)), lightness)
                .Where(IsDarkEnough)
                .SelectMany(blot => WithoutHalo(blot, lightness))
                .Where(blot => !IsLeftOfLine(blot, print) && !print.HasAsFringe(blot)),
        ];

        // A coarse scan blurs a dense character until it is as broad as a smudge, but no paler than the other writing.
        var strokes = marks.Where(mark => !mark.IsSpeck && !mark.IsSmudge).Select(mark => mark.Darkness).Order()
            .ToList();
        var palest = strokes.Count > 0 ? LeastShareOfPen * strokes[strokes.Count / 2] : 1;
        return marks.FindAll(mark => !mark.IsSmudge || mark.Darkness >= palest);
    }

    /// <summary>How dark the largest mark gets; 0 where there is none.</summary>
    public static double DarknessOf(IEnumerable<Blot> marks) => marks.MaxBy(mark => mark.CoreArea)?.Darkness ?? 0;

    /// <summary>Leaves out the marks that are too pale to come from the same pen as the largest.</summary>
    public static List<Blot> OfOnePen(List<Blot> marks)
    {
        var palest = 0.3 * DarknessOf(marks);
        return marks.FindAll(mark => mark.Darkness >= palest);
    }

    private static bool IsDarkEnough(Blot blot) => blot.Darkness >= FaintestStroke;

    /// <summary>The darker a stroke is, the wider the grey that blur and JPEG leave around it.</summary>
    private static IEnumerable<Blot> WithoutHalo(Blot blot, GreyImage lightness)
    {
        var edge = 0.2 * blot.Darkness;
        return edge > FaintestEdge ? blot.PartsDarkerThan(edge, lightness).Where(IsDarkEnough) : [blot];
    }

    /// <summary>A thin or pale sliver along a line is what the eraser missed, or the line's shadow.</summary>
    private static bool IsLeftOfLine(Blot blot, PrintedMatter print)
    {
        const double thickestSliver = 2.5;
        const double palestMark = 0.3;
        const int shortestRule = 95;
        const int thickestRule = 12;
        var isSecondRule = blot.Box is { Width: >= shortestRule, Height: <= thickestRule }
            && print.Lines.Any(line => line.IsLevel && blot.Touches(line.Band.Inflate(thickestRule)));
        var thickness = (double)blot.CoreArea / (blot.Box.Width + blot.Box.Height);
        return isSecondRule
            || ((thickness < thickestSliver || blot.Darkness < palestMark) && print.HasOnLine(blot, faintToo: true));
    }
}
