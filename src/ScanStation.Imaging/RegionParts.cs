namespace ScanStation.Imaging;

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
        var parts = new List<Run>?[count];
        var ofPixels = new int[region.Box.Width];
        foreach (var run in region.Runs)
        {
            rule(run, ofPixels.AsSpan(0, run.Length));
            for (var (start, end) = (0, 1); end <= run.Length; end++)
            {
                var part = ofPixels[start];
                if (end < run.Length && ofPixels[end] == part)
                {
                    continue;
                }

                if (part >= 0)
                {
                    var runs = parts[part] ??= new List<Run>(region.Runs.Length / count);
                    runs.Add(new Run(run.Y, run.Start + start, run.Start + end));
                }

                start = end;
            }
        }

        return Array.ConvertAll(parts, runs => runs is null ? Region.Empty : new Region([.. runs]));
    }
}
