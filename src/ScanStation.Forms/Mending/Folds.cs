using ScanStation.Forms.Designs;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Mending;

/// <summary>
/// Finds the pale, nearly straight lines that folds draw across a page from edge to edge, and lightens them.
/// </summary>
internal sealed class Folds(ColourImage scan, Placement placement, DesignPage page, Blank blank, bool isLevel)
{
    private const int Probes = 12;

    /// <summary>Places across a fold are counted in steps of this length: two pixels at 300 DPI.</summary>
    private const double StepMm = 0.17;

    /// <summary>A fold is compared with the paper this many steps to either side.</summary>
    private const int Bank = 5;

    /// <summary>One end of a fold lies at most this many steps lower than the other: 12 mm.</summary>
    private const int MostSlant = 72;

    /// <summary>It strays at most this many steps from a straight line.</summary>
    private const int Wander = 5;

    private const double StretchMm = 2;

    // Its darkness. A darker line is a pen's, and must be seen.
    private const double Palest = 0.07;
    private const double Darkest = 0.45;

    private readonly double lengthMm = isLevel ? page.WidthMm : page.HeightMm;
    private readonly int steps = (int)((isLevel ? page.HeightMm : page.WidthMm) / StepMm);

    /// <summary>Mends the scan in place, and returns whether it had a fold.</summary>
    public static bool Remove(ColourImage scan, Placement placement, DesignPage page, Blank blank)
    {
        var level = new Folds(scan, placement, page, blank, isLevel: true).RemoveAll();
        var upright = new Folds(scan, placement, page, blank, isLevel: false).RemoveAll();
        return level + upright > 0;
    }

    private int RemoveAll()
    {
        var count = 0;
        foreach (var (middle, slant) in StraightRows())
        {
            if (Trace(middle, slant) is { } course && !IsStreak(course))
            {
                FoldEraser.Erase(scan, course);
                count++;
            }
        }

        return count;
    }

    /// <summary>Dirt on the glass keeps to one row or column of the scan, and is removed more exactly so.</summary>
    private static bool IsStreak(List<FoldPoint> course)
    {
        const double mostDrift = 2;
        double Drift(Func<PixelPoint, double> place)
        {
            var places = course.Select(fold => place(fold.Point)).Order().ToList();
            return places[^(places.Count / 10 + 1)] - places[places.Count / 10];
        }

        return Math.Min(Drift(point => point.X), Drift(point => point.Y)) <= mostDrift;
    }

    /// <summary>Hough's transform: the lines on which half of the probes find a pale line.</summary>
    private List<(double Middle, double Slant)> StraightRows()
    {
        const int bin = 4;
        const int slants = 2 * MostSlant / bin + 1;
        var voters = new int[steps / bin + 2, slants];
        var sightings = new List<PixelPoint>();
        for (var probe = 0; probe < Probes; probe++)
        {
            var share = (probe + 0.5) / Probes;
            foreach (var step in PaleLinesAt(share * lengthMm))
            {
                sightings.Add(new PixelPoint(share - 0.5, step));
                for (var slant = 0; slant < slants; slant++)
                {
                    var middle = (int)(step - (slant * bin - MostSlant) * (share - 0.5)) / bin;
                    middle = Math.Clamp(middle, 0, steps / bin);
                    voters[middle, slant] |= 1 << probe;
                    voters[middle + 1, slant] |= 1 << probe;
                }
            }
        }

        // A fold along a rule shows in the margins alone.
        const int margins = 1 | 1 << (Probes - 1);
        var rows = new List<(int Middle, int Slant, int Votes)>();
        for (var i = 0; i < voters.Length; i++)
        {
            var (middle, slant) = Math.DivRem(i, slants);
            var votes = int.PopCount(voters[middle, slant]);
            if (votes >= Probes / 2 || (voters[middle, slant] & margins) == margins)
            {
                rows.Add((middle * bin, slant * bin - MostSlant, votes));
            }
        }

        var best = new List<(int Middle, int Slant)>();
        foreach (var (middle, slant, _) in rows.OrderByDescending(row => row.Votes))
        {
            if (best.TrueForAll(other => Math.Abs(other.Middle - middle) > 2 * Bank))
            {
                best.Add((middle, slant));
            }
        }

        return best.ConvertAll(row => Fitted(row, sightings));
    }

    /// <summary>The line of least squares through the sightings near a rough one.</summary>
    private static (double Middle, double Slant) Fitted((int Middle, int Slant) rough, List<PixelPoint> sightings)
    {
        var near = sightings.FindAll(seen => Math.Abs(rough.Middle + rough.Slant * seen.X - seen.Y) <= Wander + 1);
        if (near.DistinctBy(seen => seen.X).Count() < 2)
        {
            return rough;
        }

        var (x, y) = (near.Average(seen => seen.X), near.Average(seen => seen.Y));
        var slant = near.Sum(seen => (seen.X - x) * (seen.Y - y)) / near.Sum(seen => (seen.X - x) * (seen.X - x));
        return (y - slant * x, slant);
    }

    private List<int> PaleLinesAt(double alongMm)
    {
        var (levels, lines) = (Section(alongMm, first: 0, steps), new List<int>());
        for (var step = Bank; step < steps - Bank; step++)
        {
            // Noise makes dips everywhere, so the rarer thing is asked first.
            if (DarknessAt(levels, step) is >= Palest and <= Darkest
                && levels[step] < levels[step - 1] && levels[step] <= levels[step + 1] && !IsPrinted(alongMm, step))
            {
                lines.Add(step);
            }
        }

        return lines;
    }

    /// <summary>Follows a line stretch by stretch; null unless it shows nearly wherever there is no print.</summary>
    private List<FoldPoint>? Trace(double middle, double slant)
    {
        var count = (int)(lengthMm / StretchMm) + 1;
        double Straight(int i) => middle + slant * ((double)i / (count - 1) - 0.5);
        var open = Enumerable.Range(0, count)
            .Where(i => scan.Contains(PointAt(i * StretchMm, Straight(i))) && IsOpen(i * StretchMm, Straight(i)))
            .ToList();
        var seen = open.Select(i => (Index: i, Line: LineNear(i * StretchMm, Straight(i))))
            .Where(stretch => stretch.Line.Darkness is >= Palest and <= Darkest)
            .ToList();
        var margin = count / 16;
        var reachesEdges = seen.Count > 0 && seen[0].Index < open[0] + margin && seen[^1].Index > open[^1] - margin;
        if (!reachesEdges || seen.Count < Math.Max(0.65 * open.Count, 0.1 * count))
        {
            return null;
        }

        // Where writing hides the fold, or draws it aside, its neighbours tell where it is.
        FoldPoint PointOf(int i)
        {
            var near = seen.OrderBy(stretch => Math.Abs(stretch.Index - i)).Take(5).Select(stretch => stretch.Line);
            var step = Straight(i) + near.Select(line => line.Aside).Order().ElementAt(2);
            var darkness = near.Select(line => line.Darkness).Order().ElementAt(2);
            return new FoldPoint(PointAt(i * StretchMm, step), darkness);
        }

        return [.. Enumerable.Range(0, count).Select(PointOf)];
    }

    /// <summary>The darkest thin line near a place: how many steps aside it lies, and how dark it is.</summary>
    private (double Aside, double Darkness) LineNear(double alongMm, double step)
    {
        const int reach = Wander + Bank;
        var levels = Section(alongMm, step - reach, 2 * reach + 1);
        var best = Enumerable.Range(Bank, 2 * Wander + 1).MaxBy(at => DarknessAt(levels, at));
        var (before, after) = (DarknessBelow(best - 1), DarknessBelow(best + 1));
        var lean = (after - before) / Math.Max(before + after + DarknessBelow(best), 1);
        return (best - reach + lean, DarknessAt(levels, best));

        double DarknessBelow(int at) => Math.Max(0, Math.Min(levels[best - Bank], levels[best + Bank]) - levels[at]);
    }

    private static double DarknessAt(int[] levels, int step) =>
        1 - (double)levels[step] / Math.Max(1, Math.Min(levels[step - Bank], levels[step + Bank]));

    /// <summary>The green of the scan across the line's direction; 0 outside it.</summary>
    private int[] Section(double alongMm, double first, int count)
    {
        const int straightSteps = 64;
        var levels = new int[count];
        for (var start = 0; start < count; start += straightSteps)
        {
            var from = PointAt(alongMm, first + start);
            var step = (PointAt(alongMm, first + start + straightSteps) - from) * (1.0 / straightSteps);
            ReadGreen(from, step, levels.AsSpan(start, Math.Min(straightSteps, count - start)));
        }

        return levels;
    }

    /// <summary>Each level is far from the last in memory, so all places are found before any is fetched.</summary>
    private void ReadGreen(PixelPoint from, PixelPoint step, Span<int> levels)
    {
        var (width, height) = (scan.Width, scan.Height);
        for (var i = 0; i < levels.Length; i++)
        {
            var (x, y) = from + step * i;
            var pixel = double.ConvertToIntegerNative<int>(y) * width + double.ConvertToIntegerNative<int>(x);
            levels[i] = x >= 0 && y >= 0 && x < width && y < height ? pixel : -1;
        }

        var pixels = scan.Pixels;
        foreach (ref var level in levels)
        {
            level = level < 0 ? 0 : pixels[level * ColourImage.Channels + 1];
        }
    }

    private MmPoint PlaceAt(double alongMm, double step) =>
        isLevel ? new MmPoint(alongMm, step * StepMm) : new MmPoint(step * StepMm, alongMm);

    private PixelPoint PointAt(double alongMm, double step) => placement.Of(PlaceAt(alongMm, step));

    /// <summary>Whether a fold there would have bare paper on both its banks.</summary>
    private bool IsOpen(double alongMm, double step) =>
        !IsPrinted(alongMm, step - Bank) && !IsPrinted(alongMm, step) && !IsPrinted(alongMm, step + Bank);

    private bool IsPrinted(double alongMm, double step) => blank.HasPrintNear(PlaceAt(alongMm, step));
}
