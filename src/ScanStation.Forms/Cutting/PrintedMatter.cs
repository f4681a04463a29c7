using ScanStation.Forms.Designs;
using ScanStation.Forms.Inks;
using ScanStation.Imaging.Filters;

namespace ScanStation.Forms.Cutting;

/// <summary>
/// What the blank page shows in a window, none of which is handwriting. Regions are in the blank's pixels.
/// </summary>
internal sealed class PrintedMatter
{
    /// <summary>
    /// How far print may lie from its place after the fit, and spread in the scan; in the blank's pixels.
    /// </summary>
    private const int Slack = 2;

    /// <summary>Dark print other than lines, such as a prompt.</summary>
    private readonly Region solid;

    /// <summary>Light print other than lines, such as a letter to be traced.</summary>
    private readonly Region faint;

    /// <summary>As far as dark print reaches where the paper is bent or the toner has run.</summary>
    private readonly Region nearSolid;

    public PrintedMatter(BoxWindow window, DesignPage page, Blank blank)
    {
        Lines = PrintedLines.In(window, page, blank);
        var print = blank.Image.Crop(window.OnBlank);
        foreach (var line in Lines)
        {
            var (x, y, width, height) = line.Band.Inflate(3);
            print.Fill(PixelBox.FromEdges(x / 2, y / 2, (x + width + 1) / 2, (y + height + 1) / 2), GreyImage.White);
        }

        foreach (var prompt in page.Cells.Select(cell => cell.DealtPrompt).OfType<MmBox>().Select(Blank.Pixels))
        {
            print.Fill(prompt with { X = prompt.X - window.OnBlank.X, Y = prompt.Y - window.OnBlank.Y }, 0);
        }

        var spread = GreyMorphology.Darkest(print, Slack);
        solid = Region.DarkerThan(spread, PrintedLines.SolidLevel);
        faint = Region.DarkerThan(spread, PrintedLines.FaintLevel);
        nearSolid = Region.DarkerThan(
            GreyMorphology.Darkest(spread, Slack), (PrintedLines.SolidLevel + PrintedLines.FaintLevel) / 2);
    }

    public IReadOnlyList<PrintedLine> Lines { get; }

    public bool Covers(int x, int y) =>
        faint.Contains(x / BoxWindow.BlankScale, y / BoxWindow.BlankScale)
        || Lines.Any(line => line.Band.GapTo(new PixelBox(x, y, 1, 1)) <= LineEraser.Wander);

    /// <summary>Whether a mark lies wholly along a line, or in the corner of two.</summary>
    public bool HasOnLine(Blot blot, bool faintToo)
    {
        var parts = Lines.Where(line => faintToo || !line.IsFaint)
            .Select(line => line.Band.Inflate(LineEraser.Wander))
            .Where(blot.Touches)
            .Select(blot.Pixels.Clip);
        return Region.Union(parts).Area > 0.95 * blot.Pixels.Area;
    }

    /// <summary>Whether a mark is no more than the fringe of some lettering.</summary>
    public bool HasAsFringe(Blot blot) => ShareNearSolid(blot.Pixels) > 0.9;

    /// <summary>Whether so much writing runs into lettering that more of it was erased with that.</summary>
    public bool HidesMuchOf(Region strokes) => ShareNearSolid(strokes) > 0.06;

    /// <summary>Whitens all of it, and keeps the strokes that cross a line.</summary>
    public void EraseFrom(GreyImage lightness)
    {
        const byte inkOverFaintPrint = 125;

        // First, or a bar that crosses a line would be kept there as a stroke.
        Whiten(lightness, solid, darkest: 0);
        foreach (var line in Lines)
        {
            LineEraser.Erase(lightness, line);
        }

        Whiten(lightness, faint, darkest: inkOverFaintPrint);
    }

    private static void Whiten(GreyImage lightness, Region print, byte darkest)
    {
        var scale = BoxWindow.BlankScale;
        foreach (var run in print.Runs)
        {
            for (var y = scale * run.Y; y < scale * (run.Y + 1); y++)
            {
                foreach (ref var level in lightness.Row(y)[(scale * run.Start)..(scale * run.End)])
                {
                    // No branch, since it would be mispredicted.
                    level |= (byte)((darkest - 1 - level) >> 31);
                }
            }
        }
    }

    private double ShareNearSolid(Region ink)
    {
        var near = 0;
        foreach (var run in ink.Runs)
        {
            var middle = (run.Start + run.End) / 2;
            near += nearSolid.Contains(middle / BoxWindow.BlankScale, run.Y / BoxWindow.BlankScale) ? run.Length : 0;
        }

        return (double)near / Math.Max(1, ink.Area);
    }
}
