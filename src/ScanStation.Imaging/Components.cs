namespace ScanStation.Imaging;

/// <summary>Connected components, by union-find over runs.</summary>
internal static class Components
{
    /// <summary>Splits a region into its connected parts, in the order of their topmost pixels.</summary>
    /// <param name="diagonal">Whether pixels that touch only at a corner are connected.</param>
    public static List<Region> Of(Region region, bool diagonal = true)
    {
        var runs = region.Runs;
        var parents = LinkTouchingRuns(runs, reach: diagonal ? 1 : 0);
        var sizes = new int[runs.Length];
        for (var i = 0; i < runs.Length; i++)
        {
            sizes[Root(parents, i)]++;
        }

        if (runs.Length > 0 && sizes[0] == runs.Length)
        {
            return [region];
        }

        // Filled from the back, so that a component is whole when its root is reached.
        var groups = new Run[]?[runs.Length];
        var components = new List<Region>();
        for (var i = runs.Length - 1; i >= 0; i--)
        {
            var root = Root(parents, i);
            var group = groups[root] ??= new Run[sizes[root]];
            group[--sizes[root]] = runs[i];
            if (root == i)
            {
                components.Add(new Region(group));
            }
        }

        components.Reverse();
        return components;
    }

    private static int[] LinkTouchingRuns(Run[] runs, int reach)
    {
        var parents = new int[runs.Length];
        var above = 0;
        for (var i = 0; i < runs.Length; i++)
        {
            parents[i] = i;
            var run = runs[i];
            while (runs[above].Y < run.Y - 1 || (runs[above].Y < run.Y && runs[above].End + reach <= run.Start))
            {
                above++;
            }

            for (var j = above; runs[j].Y < run.Y && runs[j].Start < run.End + reach; j++)
            {
                // The earlier root wins, so that a component's root is its first run.
                var (first, second) = (Root(parents, i), Root(parents, j));
                parents[Math.Max(first, second)] = Math.Min(first, second);
            }
        }

        return parents;
    }

    private static int Root(int[] parents, int i)
    {
        while (parents[i] != i)
        {
            parents[i] = parents[parents[i]];
            i = parents[i];
        }

        return i;
    }
}
