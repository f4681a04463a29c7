namespace ScanStation.Imaging.Regions;

/// <summary>Connected components, by union-find over runs.</summary>
internal static class Components
{
    /// <summary>Splits a region into its connected parts, in the order of their topmost pixels.</summary>
    /// <param name="diagonal">Whether pixels that touch only at a corner are connected.</param>
    public static List<Region> Of(Region region, bool diagonal = true) =>
        Parts(region.Runs, diagonal, skipped: 0) ?? [region];

    /// <summary>All the parts but the first, which need not be made.</summary>
    public static List<Region> AfterFirst(ReadOnlySpan<Run> runs, bool diagonal) =>
        Parts(runs, diagonal, skipped: 1) ?? [];

    /// <summary>Null where it is all one.</summary>
    private static List<Region>? Parts(ReadOnlySpan<Run> runs, bool diagonal, int skipped)
    {
        using var room = Scratch.Of(2 * runs.Length, out Span<int> both);
        var parents = both[..runs.Length];
        var sizes = both[runs.Length..];
        LinkTouchingRuns(runs, reach: diagonal ? 1 : 0, parents);

        // A parent comes before its child, and so has its part's number in place of its own parent by then.
        var count = 0;
        sizes.Clear();
        for (var i = 0; i < runs.Length; i++)
        {
            parents[i] = parents[i] == i ? count++ : parents[parents[i]];
            sizes[parents[i]]++;
        }

        if (count == 1)
        {
            return null;
        }

        sizes[..skipped].Clear();
        return [.. RegionParts.Gather(runs, partOfRun: parents, sizes[..count]).AsSpan(skipped)];
    }

    private static void LinkTouchingRuns(ReadOnlySpan<Run> runs, int reach, Span<int> parents)
    {
        var above = 0;
        for (var i = 0; i < runs.Length; i++)
        {
            parents[i] = i;
            var run = runs[i];
            while (runs[above].Y < run.Y - 1 || (runs[above].Y < run.Y && runs[above].End + reach <= run.Start))
            {
                above++;
            }

            for (var (j, own) = (above, i); runs[j].Y < run.Y && runs[j].Start < run.End + reach; j++)
            {
                // The earlier root wins, so that a component's root is its first run.
                var other = Root(parents, j);
                parents[Math.Max(own, other)] = Math.Min(own, other);
                own = Math.Min(own, other);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Root(Span<int> parents, int i)
    {
        while (parents[i] != i)
        {
            parents[i] = parents[parents[i]];
            i = parents[i];
        }

        return i;
    }
}
