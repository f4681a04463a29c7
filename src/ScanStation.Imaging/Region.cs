namespace ScanStation.Imaging;

/// <summary>A set of pixels, such as a stroke or a letter's mask, as runs sorted by row and then by column.</summary>
internal sealed class Region
{
    public Region(Run[] sortedRuns)
    {
        Runs = sortedRuns;
        if (sortedRuns.Length == 0)
        {
            return;
        }

        var (left, right) = (int.MaxValue, int.MinValue);
        foreach (var run in sortedRuns)
        {
            left = Math.Min(left, run.Start);
            right = Math.Max(right, run.End);
            Area += run.Length;
        }

        Box = PixelBox.FromEdges(left, sortedRuns[0].Y, right, sortedRuns[^1].Y + 1);
    }

    public static Region Empty { get; } = new([]);

    public Run[] Runs { get; }

    public PixelBox Box { get; }

    public int Area { get; }

    /// <summary>The pixels of an image that are darker than a threshold.</summary>
    public static Region DarkerThan(GreyImage image, int threshold)
    {
        if (threshold <= 0)
        {
            return Empty;
        }

        var lightestDark = (byte)Math.Min(threshold - 1, byte.MaxValue);
        var runs = new List<Run>();
        for (var y = 0; y < image.Height; y++)
        {
            ReadOnlySpan<byte> row = image.Row(y);
            var x = 0;
            while (row[x..].IndexOfAnyInRange((byte)0, lightestDark) is var skipped and >= 0)
            {
                var start = x + skipped;
                var length = row[start..].IndexOfAnyExceptInRange((byte)0, lightestDark);
                x = length < 0 ? row.Length : start + length;
                runs.Add(new Run(y, start, x));
            }
        }

        return new Region([.. runs]);
    }

    public static Region Union(IEnumerable<Region> regions)
    {
        var parts = regions.Where(region => region.Area > 0).ToList();
        if (parts.Count == 0)
        {
            return Empty;
        }

        var runs = SortedRuns(parts);
        var count = 0;
        foreach (var run in runs)
        {
            if (count > 0 && runs[count - 1].Y == run.Y && runs[count - 1].End >= run.Start)
            {
                runs[count - 1] = runs[count - 1] with { End = Math.Max(runs[count - 1].End, run.End) };
            }
            else
            {
                runs[count++] = run;
            }
        }

        return new Region(count == runs.Length ? runs : runs[..count]);
    }

    /// <summary>The centre of gravity, where the centre of the top left pixel is (0.5, 0.5).</summary>
    public (double X, double Y) Centroid()
    {
        double sumX = 0, sumY = 0;
        foreach (var run in Runs)
        {
            sumX += (run.Start + run.End) / 2.0 * run.Length;
            sumY += (run.Y + 0.5) * run.Length;
        }

        return (sumX / Area, sumY / Area);
    }

    public Region Offset(int across, int down) =>
        new(Array.ConvertAll(Runs, run => new Run(run.Y + down, run.Start + across, run.End + across)));

    /// <summary>The part that lies inside a box.</summary>
    public Region Clip(PixelBox box)
    {
        var runs = new List<Run>();
        foreach (var run in Runs)
        {
            var clipped = new Run(run.Y, Math.Max(run.Start, box.X), Math.Min(run.End, box.Right));
            if (run.Y >= box.Y && run.Y < box.Bottom && clipped.Length > 0)
            {
                runs.Add(clipped);
            }
        }

        return new Region([.. runs]);
    }

    /// <summary>Sets these pixels of an image, which must hold them all.</summary>
    public void Paint(GreyImage image, byte value)
    {
        foreach (var run in Runs)
        {
            image.Row(run.Y)[run.Start..run.End].Fill(value);
        }
    }

    /// <summary>Counts each row's runs to find its place, and puts each run in among the few of its row.</summary>
    private static Run[] SortedRuns(List<Region> parts)
    {
        var top = parts.Min(part => part.Box.Y);
        var starts = new int[parts.Max(part => part.Box.Bottom) - top + 1];
        foreach (var part in parts)
        {
            foreach (var run in part.Runs)
            {
                starts[run.Y - top + 1]++;
            }
        }

        for (var row = 1; row < starts.Length; row++)
        {
            starts[row] += starts[row - 1];
        }

        var sorted = new Run[starts[^1]];
        int[] ends = [.. starts];
        foreach (var part in parts.OrderBy(part => part.Box.X))
        {
            foreach (var run in part.Runs)
            {
                var place = ends[run.Y - top]++;
                for (; place > starts[run.Y - top] && sorted[place - 1].Start > run.Start; place--)
                {
                    sorted[place] = sorted[place - 1];
                }

                sorted[place] = run;
            }
        }

        return sorted;
    }
}
