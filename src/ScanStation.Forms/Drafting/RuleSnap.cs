using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Drafting;

/// <summary>Lays the sides of a box that was drawn by hand on the printed rules near them.</summary>
internal static class RuleSnap
{
    private const double ReachMm = 2;
    private const double StepMm = 0.05;

    /// <summary>Even a pale, dashed rule darkens its line by this many levels.</summary>
    private const double LeastDarkness = 12;

    public static MmBox Snap(Blank blank, MmBox box)
    {
        var reach = Math.Min(ReachMm, Math.Min(box.Width, box.Height) / 3);
        var sides = Array.ConvertAll(box.Sides, side => RuleNear(blank, side, reach));
        return MmBox.FromEdges(sides[2], sides[0], sides[3], sides[1]).Rounded();
    }

    /// <summary>Cuts a box in two along the rule inside it, or else through its middle.</summary>
    /// <param name="isLevel">Whether the cut is level, and so gives an upper and a lower box.</param>
    public static MmBox[] Split(Blank blank, MmBox box, bool isLevel)
    {
        var middle = isLevel
            ? new MmLine(true, box.Centre.Y, box.X, box.Right)
            : new MmLine(false, box.Centre.X, box.Y, box.Bottom);
        var cut = Math.Round(RuleNear(blank, middle, reach: 0.35 * (isLevel ? box.Height : box.Width)), 2);
        return isLevel
            ? [MmBox.FromEdges(box.X, box.Y, box.Right, cut), MmBox.FromEdges(box.X, cut, box.Right, box.Bottom)]
            : [MmBox.FromEdges(box.X, box.Y, cut, box.Bottom), MmBox.FromEdges(cut, box.Y, box.Right, box.Bottom)];
    }

    /// <summary>The middle of the nearest rule that runs beside a line, or the line's own place.</summary>
    private static double RuleNear(Blank blank, MmLine line, double reach)
    {
        var steps = (int)(reach / StepMm);
        var places = Enumerable.Range(-steps, 2 * steps + 1).Select(step => line.Across + step * StepMm).ToList();
        var darkness = places.ConvertAll(place => DarknessAlong(blank, line with { Across = place }));
        if (darkness.Max() - darkness.Min() < LeastDarkness)
        {
            return line.Across;
        }

        var halfDark = (darkness.Max() + darkness.Min()) / 2;
        bool IsOnRule(double level) => level > halfDark;
        var nearest = darkness.Index().Where(one => IsOnRule(one.Item)).MinBy(one => Math.Abs(one.Index - steps)).Index;
        var before = darkness.Take(nearest).Reverse().TakeWhile(IsOnRule).Count();
        var after = darkness.Skip(nearest + 1).TakeWhile(IsOnRule).Count();
        return (places[nearest - before] + places[nearest + after]) / 2;
    }

    /// <summary>The median of the line's fifths, since a printed word covers only a part of it.</summary>
    private static double DarknessAlong(Blank blank, MmLine line)
    {
        const int parts = 5, samplesPerPart = 16;
        var levels = Enumerable.Range(0, parts * samplesPerPart)
            .Select(i => blank.At(line.At((i + 0.5) / (parts * samplesPerPart))));
        var means = levels.Chunk(samplesPerPart).Select(part => part.Average(level => byte.MaxValue - level));
        return means.Order().ElementAt(parts / 2);
    }
}
