using ScanStation.Forms.Designs;
using ScanStation.Imaging;

namespace ScanStation.Forms.Cutting;

/// <summary>A rule or guide line, as the band of the window in which it lies.</summary>
/// <param name="IsFaint">Whether it is printed so lightly that ink shows on top of it.</param>
internal sealed record PrintedLine(PixelBox Band, bool IsLevel, bool IsFaint);

/// <summary>What the blank page shows in a box's window, none of which is handwriting.</summary>
/// <param name="Solid">Dark print other than lines, such as the next prompt.</param>
/// <param name="Faint">Light print other than lines, such as a dotted guide.</param>
internal sealed record PrintedMatter(IReadOnlyList<PrintedLine> Lines, Region Solid, Region Faint)
{
    private const int Scale = 2;
    private const int FaintLevel = 238;
    private const int SolidLevel = 165;

    /// <summary>How far print may lie from its place after the fit, and spread in the scan; in window pixels.</summary>
    private const int Slack = 4;

    public static PrintedMatter In(BoxWindow window, Blank blank)
    {
        var area = Blank.Pixels(window.OnPaper);
        var print = blank.Image.Crop(area);
        var (left, top, _, _) = window.ToPixels(Blank.Millimetres(area));
        List<PrintedLine> lines = [.. FindLines(print, isLevel: true), .. FindLines(print, isLevel: false)];
        lines.ForEach(line => print.Fill(line.Band.Inflate(1), GreyImage.White));

        var spread = GreyMorphology.Darkest(print, Slack / Scale);
        Region InWindow(int level) => Enlarge(Region.DarkerThan(spread, level)).Offset(left, top).Clip(window.Bounds);
        PrintedLine LineInWindow(PrintedLine line)
        {
            var (x, y, width, height) = line.Band;
            var band = new PixelBox(Scale * x + left, Scale * y + top, Scale * width, Scale * height);
            return line with { Band = band.Inflate(Slack).Intersect(window.Bounds) };
        }

        return new PrintedMatter(lines.ConvertAll(LineInWindow), InWindow(SolidLevel), InWindow(FaintLevel));
    }

    public bool HasOnLine(Blot blot, bool faintToo) =>
        Lines.Any(line => (faintToo || !line.IsFaint) && blot.ShareInside(line.Band) > 0.95);

    /// <summary>Whitens all of it, and keeps the strokes that cross a line.</summary>
    public void EraseFrom(GreyImage lightness)
    {
        const int inkOverFaintPrint = 125;
        Solid.Paint(lightness, GreyImage.White);
        foreach (var run in Faint.Runs)
        {
            foreach (ref var level in lightness.Row(run.Y)[run.Start..run.End])
            {
                level = level > inkOverFaintPrint ? GreyImage.White : level;
            }
        }

        foreach (var line in Lines)
        {
            LineEraser.Erase(lightness, line);
        }
    }

    private static List<PrintedLine> FindLines(GreyImage print, bool isLevel)
    {
        var axes = new Axes(print, isLevel);
        var lines = new List<PrintedLine>();
        for (var across = 0; across < axes.Breadth; across++)
        {
            var first = across;
            var darkest = (int)GreyImage.White;
            while (across < axes.Breadth && LineLevel(axes, across) is var level and < FaintLevel)
            {
                darkest = Math.Min(darkest, level);
                across++;
            }

            if (across > first)
            {
                var band = axes.Turn(new PixelBox(0, first, axes.Length, across - first));
                lines.Add(new PrintedLine(band, isLevel, IsFaint: darkest > SolidLevel));
            }
        }

        return lines;
    }

    /// <summary>The mean level along the middle of a row, or white if the print there has many gaps.</summary>
    private static int LineLevel(Axes axes, int across)
    {
        const int probes = 24;
        var (sum, gaps) = (0, 0);
        for (var i = 0; i < probes && gaps <= 2; i++)
        {
            var level = axes[axes.Length / 4 + i * axes.Length / (2 * probes), across];
            sum += level;
            gaps += level > 247 ? 1 : 0;
        }

        return gaps <= 2 ? sum / probes : GreyImage.White;
    }

    private static Region Enlarge(Region region) => new(
    [
        .. region.Runs.GroupBy(run => run.Y).SelectMany(row =>
            from line in Enumerable.Range(Scale * row.Key, Scale)
            from run in row
            select new Run(line, Scale * run.Start, Scale * run.End)),
    ]);
}
