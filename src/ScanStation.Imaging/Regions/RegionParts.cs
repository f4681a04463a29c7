namespace ScanStation.Imaging.Regions;

/// <summary>Divides a region by a rule for each pixel.</summary>
internal static class RegionParts
{
    /// <summary>Sets the part, from 0, of each pixel of a run; negative to leave it out.</summary>
    public delegate void RunRule(Run run, Span<int> parts);

    /// <param name="partAt">The part, from 0, of the pixel in a column and a row; negative to leave it out.</param>
    /// <returns>One region for each part, empty where no pixel belongs to it.</returns>
    public static Region[] Split(this Region region, int count, Func<int, int, int> partAt) =>
        region.SplitRuns(count, (run, parts) =>
        {
            for (var i = 0; i < parts.Length; i++)
            {
                parts[i] = partAt(run.Start + i, run.Y);
            }
        });

    /// <returns>One region for each part, empty where no pixel belongs to it.</returns>
    public static Region[] SplitRuns(this Region region, int count, RunRule rule)
    {
        using var room = Scratch.Of(region.Box.Width + region.Area, out Span<int> numbers);
        var ofPixels = numbers[..region.Box.Width];
        var ofRuns = numbers[region.Box.Width..];
        using var runs = new RunList();
        var sizes = new int[count];
        foreach (var run in region.Runs)
        {
            rule(run, ofPixels[..run.Length]);
            for (var (start, end) = (0, 1); end <= run.Length; end++)
            {
                var part = ofPixels[start];
                if (end < run.Length && ofPixels[end] == part)
                {
                    continue;
                }

                if (part >= 0)
                {
                    ofRuns[runs.Runs.Length] = part;
                    runs.Add(new Run(run.Y, run.Start + start, run.Start + end));
                    sizes[part]++;
                }

                start = end;
            }
        }

        return Gather(runs.Runs, ofRuns, sizes);
    }

    /// <summary>Deals runs out to their parts. A part whose size is given as none is left out.</summary>
    /// <param name="sizes">How many runs each part has. They are used up.</param>
    public static Region[] Gather(ReadOnlySpan<Run> runs, ReadOnlySpan<int> partOfRun, Span<int> sizes)
    {
        var groups = new Run[sizes.Length][];
        for (var part = 0; part < groups.Length; part++)
        {
            groups[part] = sizes[part] == 0 ? [] : new Run[sizes[part]];
        }

        for (var i = runs.Length - 1; i >= 0; i--)
        {
            if (partOfRun[i] is var part && sizes[part] > 0)
            {
                groups[part][--sizes[part]] = runs[i];
            }
        }

        return Array.ConvertAll(groups, group => group.Length == 0 ? Region.Empty : new Region(group));
    }
}
