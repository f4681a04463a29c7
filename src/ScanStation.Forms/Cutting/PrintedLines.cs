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

    /// <summary>Anything thicker is a bar, which is erased like lettering.</summary>
    private const double ThickestMm = 2;

    /// <summary>No printed word is this long.</summary>
    private const double LongGuideMm = 25;

    public static List<PrintedLine> In(BoxWindow window, DesignPage page, Blank blank)
    {
        var sides = page.RuledBoxes.Where(box => box.Overlaps(window.OnPaper)).SelectMany(box => box.Sides);
        var guides = page.Cells.Where(cell => cell.Box.Overlaps(window.OnPaper))
            .SelectMany(cell => GuidesIn(cell.Box, blank));
        return [.. Joined(sides.Concat(guides)).Select(line => Measure(line, window, blank)).OfType<PrintedLine>()];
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
                while (across < axes.Breadth && LineAlong(axes, across) is not null)
                {
                    across++;
                }

                if (across > first && across - first <= Blank.Pixels(ThickestMm * 0.8))
                {
                    var middle = axes.Turn(inside).Y + (first + across) / 2.0;
                    var (from, to) = LineAlong(axes, (first + across) / 2).GetValueOrDefault();
                    yield return new MmLine(
                        isLevel,
                        middle / Blank.PixelsPerMm,
                        side.From + from / Blank.PixelsPerMm,
                        side.To - (axes.Length - to) / Blank.PixelsPerMm);
                }
            }
        }
    }

    /// <summary>Where a row is printed along much of a cell, with no gap longer than those of a dotted line.</summary>
    private static (int From, int To)? LineAlong(Axes axes, int across)
    {
        var (longestGap, shortest) = (Blank.Pixels(1.6), Math.Min(0.7 * axes.Length, Blank.Pixels(LongGuideMm)));
        var (start, last, line) = (0, -longestGap - 1, ((int From, int To)?)null);
        for (var along = 0; along < axes.Length; along++)
        {
            if (axes[along, across] < FaintLevel)
            {
                (start, last) = (along - last > longestGap ? along : start, along);
                line = last - start >= shortest ? (line?.From ?? start, last + 1) : line;
            }
        }

        return line;
    }

    /// <summary>Null where the blank has no line there, or a bar.</summary>
    private static PrintedLine? Measure(MmLine line, BoxWindow window, Blank blank)
    {
        const int probes = 15;
        const double stepMm = 0.08;
        int LevelAt(int step) => Enumerable.Range(0, probes)
            .Select(i => blank.At((line with { Across = line.Across + step * stepMm }).At((i + 0.5) / probes)))
            .Order().ElementAt(probes / 3);

        var darkest = Enumerable.Range(-2, 5).Min(LevelAt);
        var halfDark = Math.Min(FaintLevel, (darkest + GreyImage.White) / 2);
        int Reach(int way) =>
            Enumerable.Range(1, (int)(ThickestMm / stepMm)).TakeWhile(step => LevelAt(way * step) <= halfDark).Count();
        var thicknessMm = stepMm * Math.Max(2, Reach(-1) + 1 + Reach(1));
        if (darkest == GreyImage.White || thicknessMm > ThickestMm)
        {
            return null;
        }

        var box = window.ToPixels(line.Box.Inflate(thicknessMm / 2));
        return new PrintedLine(box, line.IsLevel, IsFaint: darkest > SolidLevel);
    }
}
