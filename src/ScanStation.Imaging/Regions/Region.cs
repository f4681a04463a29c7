namespace ScanStation.Imaging.Regions;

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

        using var room = Scratch.Of(image.Height, out Span<Run> rows);
        for (var y = 0; y < image.Height; y++)
        {
            rows[y] = new Run(y, 0, image.Width);
        }

        return DarkRuns.Among(rows, image, threshold);
    }

    public static Region Of(PixelBox box) =>
        new([.. Enumerable.Range(box.Y, box.IsEmpty ? 0 : box.Height).Select(y => new Run(y, box.X, box.Right))]);

    /// <summary>The largest that fits in a box.</summary>
    public static Region Ellipse(PixelBox box)
    {
        Run Narrowed(Run row)
        {
            var down = 2 * (row.Y - box.Y + 0.5) / box.Height - 1;
            var inset = (int)(box.Width / 2.0 * (1 - Math.Sqrt(1 - down * down)));
            return new Run(row.Y, row.Start + inset, row.End - inset);
        }

        return new Region(Array.ConvertAll(Of(box).Runs, Narrowed));
    }

    public static Region Union(IEnumerable<Region> regions)
    {
        var parts = new List<Region>(regions);
        parts.RemoveAll(part => part.Area == 0);
        if (parts.Count <= 1)
        {
            return parts.Count == 0 ? Empty : parts[0];
        }

        var (box, total) = (parts[0].Box, 0);
        foreach (var part in parts)
        {
            (box, total) = (box.Union(part.Box), total + part.Runs.Length);
        }

        using var room = Scratch.Of(total, out Span<Run> runs);
        Sort(parts, box, runs);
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

        return new Region(runs[..count].ToArray());
    }

    /// <summary>Those of these pixels that are darker in an image than a threshold above 0.</summary>
    public Region DarkerIn(GreyImage image, int threshold) => DarkRuns.Among(Runs, image, threshold);

    /// <summary>The lowest level of these pixels in an image.</summary>
    public int DarkestIn(GreyImage image)
    {
        int darkest = GreyImage.White;
        foreach (var run in Runs)
        {
            foreach (int level in image.Row(run.Y)[run.Start..run.End])
            {
                // No branch, since it would be mispredicted.
                darkest += (level - darkest) & (level - darkest) >> 31;
            }
        }

        return darkest;
    }

    public bool Contains(int x, int y)
    {
        var (low, high) = (0, Runs.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            var isBefore = Runs[middle].Y < y || (Runs[middle].Y == y && Runs[middle].End <= x);
            (low, high) = isBefore ? (middle + 1, high) : (low, middle);
        }

        return low < Runs.Length && Runs[low].Y == y && Runs[low].Start <= x;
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

    public Region Without(Region taken) =>
        Box.Intersect(taken.Box).IsEmpty ? this : this.Split(1, (x, y) => taken.Contains(x, y) ? -1 : 0)[0];

    /// <summary>The part that lies inside a box.</summary>
    public Region Clip(PixelBox box)
    {
        var shared = Box.Intersect(box);
        if (shared.IsEmpty || shared == Box)
        {
            return shared.IsEmpty ? Empty : this;
        }

        using var runs = new RunList();
        foreach (var run in Runs)
        {
            var clipped = new Run(run.Y, Math.Max(run.Start, box.X), Math.Min(run.End, box.Right));
            if (run.Y >= box.Y && run.Y < box.Bottom && clipped.Length > 0)
            {
                runs.Add(clipped);
            }
        }

        return runs.ToRegion();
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
    private static void Sort(List<Region> parts, PixelBox box, Span<Run> sorted)
    {
        using var room = Scratch.Of(2 * (box.Height + 1), out Span<int> places);
        var starts = places[..(box.Height + 1)];
        var ends = places[starts.Length..];
        starts.Clear();
        foreach (var part in parts)
        {
            foreach (var run in part.Runs)
            {
                starts[run.Y - box.Y + 1]++;
            }
        }

        for (var row = 1; row < starts.Length; row++)
        {
            starts[row] += starts[row - 1];
        }

        starts.CopyTo(ends);
        parts.Sort((one, other) => one.Box.X - other.Box.X);
        foreach (var part in parts)
        {
            foreach (var run in part.Runs)
            {
                var place = ends[run.Y - box.Y]++;
                for (; place > starts[run.Y - box.Y] && sorted[place - 1].Start > run.Start; place--)
                {
                    sorted[place] = sorted[place - 1];
                }

                sorted[place] = run;
            }
        }
    }
}
