namespace ScanStation.Imaging;

/// <summary>Divides a region by a rule for each pixel.</summary>
internal static class RegionParts
{
    /// <param name="partAt">The part, from 0, of the pixel in a column and a row; negative to leave it out.</param>
    /// <returns>One region for each part, empty where no pixel belongs to it.</returns>
    public static Region[] Split(this Region region, int count, Func<int, int, int> partAt)
    {
        var parts = new List<Run>?[count];
        foreach (var run in region.Runs)
        {
            var (start, part) = (run.Start, partAt(run.Start, run.Y));
            for (var x = run.Start + 1; x <= run.End; x++)
            {
                var next = x < run.End ? partAt(x, run.Y) : -1;
                if (next != part && part >= 0)
                {
                    (parts[part] ??= []).Add(new Run(run.Y, start, x));
                }

                if (next != part)
                {
                    (start, part) = (x, next);
                }
            }
        }

        return Array.ConvertAll(parts, runs => runs is null ? Region.Empty : new Region([.. runs]));
    }
}
