using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Cutting;

/// <summary>A rule or guide line in a window.</summary>
/// <param name="Band">Where it lies if the page is placed exactly.</param>
/// <param name="IsFaint">Whether it is printed so lightly that ink shows on top of it.</param>
internal sealed record PrintedLine(PixelBox Band, bool IsLevel, bool IsFaint);

/// <summary>
/// Finds the lines that a writer's strokes may cross: the rules of boxes, and guide lines within cells.
/// </summary>
internal static class PrintedLines
{
    public const int FaintLevel = 238;
    public const int SolidLevel = 165;

    private const double ThickestMm = 1.4;

    public static List<PrintedLine> In(BoxWindow window, DesignPage page, Blank blank)
    {
        var sides = page.RuledBoxes.Where(box => box.Overlaps(window.OnPaper)).SelectMany(box => box.Sides);
        var guides = page.Cells.Where(cell => cell.Box.Overlaps(window.OnPaper))
            .SelectMany(cell => GuidesIn(cell.Box, blank));
        return [.. Joined(sides.Concat(guides)).Select(line => Measure(line, window, blank))];
    }

    /// <summary>The rule that two boxes share, and the rules that go on from box to box, become one.</summary>
    private static List<MmLine> Joined(IEnumerable<MmLine> lines)
    {
        const double sameMm = 0.2;
        var joined = new List<MmLine>();
        foreach (var line in lines.OrderBy(line => line.From))
        {
            var same = joined.FindLastIndex(other => other.IsLevel == line.IsLevel
                && Math.Abs(other.Across - line.Across) <= sameMm && line.From <= other.To + sameMm);
            if (same < 0)
            {
                joined.Add(line);
            }
            else
            {
                joined[same] = joined[same] with { To = Math.Max(joined[same].To, line.To) };
            }
        }

        return joined;
    }

    private static IEnumerable<MmLine> GuidesIn(MmBox cell, Blank blank)
    {
        var inside = Blank.Pixels(cell.Inflate(-0.9));
        var picture = inside.IsEmpty ? null : blank.Image.Crop(inside);
        if (picture?.Pixels.AsSpan().ContainsAnyInRange((byte)0, (byte)(FaintLevel - 1)) != true)
        {
            yield break;
        }

        foreach (var (isLevel, side) in new[] { (true, cell.Sides[0]), (false, cell.Sides[2]) })
        {
            var axes = new Axes(picture, isLevel);
            for (var across = 0; across < axes.Breadth; across++)
            {
                var first = across;
                while (across < axes.Breadth && IsLine(axes, across))
                {
                    across++;
                }

                if (across > first && across - first <= Blank.Pixels(ThickestMm / 2))
                {
                    var middle = axes.Turn(inside).Y + (first + across) / 2.0;
                    yield return side with { Across = middle / Blank.PixelsPerMm };
                }
            }
        }
    }

    /// <summary>
    /// Whether a row is printed along most of a cell, with no gap longer than those of a dotted line.
    /// </summary>
    private static bool IsLine(Axes axes, int across)
    {
        var longestGap = Blank.Pixels(1.6);
        var (start, last) = (0, -longestGap - 1);
        for (var along = 0; along < axes.Length; along++)
        {
            if (axes[along, across] < FaintLevel)
            {
                (start, last) = (along - last > longestGap ? along : start, along);
                if (last - start >= 0.7 * axes.Length)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static PrintedLine Measure(MmLine line, BoxWindow window, Blank blank)
    {
        const int probes = 15;
        const double stepMm = 0.08;
        int LevelAt(int step) => Enumerable.Range(0, probes)
            .Select(i => blank.At((line with { Across = line.Across + step * stepMm }).At((i + 0.5) / probes)))
            .Order().ElementAt(probes / 3);

        var darkest = Enumerable.Range(-2, 5).Min(LevelAt);
        var halfDark = Math.Min(FaintLevel, (darkest + GreyImage.White) / 2);
        var steps = (int)(ThickestMm / 2 / stepMm);
        var thicknessMm =
            stepMm * Math.Max(2, Enumerable.Range(-steps, 2 * steps + 1).Count(step => LevelAt(step) <= halfDark));
        return new PrintedLine(
            window.ToPixels(line.Box.Inflate(thicknessMm / 2)), line.IsLevel, IsFaint: darkest > SolidLevel);
    }
}
