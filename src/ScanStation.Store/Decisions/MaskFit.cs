namespace ScanStation.Store.Decisions;

/// <summary>Finds the ink that a person marked, in a crop that has been cut again with another frame.</summary>
internal static class MaskFit
{
    /// <summary>A crop's frame grows by up to a centimetre to follow a stroke. In pixels.</summary>
    private const int MostShift = 130;

    private const int Probes = 100;

    /// <summary>With this share of the masks on ink, they are where they were.</summary>
    private const double InPlace = 0.97;

    /// <summary>With less than this at their best place, their ink is gone.</summary>
    private const double LeastFit = 0.7;

    /// <returns>The masks at their place on the ink; null where they have none.</returns>
    public static Region[]? Onto(Region ink, Region[] masks)
    {
        var runs = Region.Union(masks).Runs;
        var probes = runs.Where((_, i) => i % (1 + runs.Length / Probes) == 0)
            .SelectMany(run => new[] { (X: run.Start, run.Y), (X: run.End - 1, run.Y) })
            .ToArray();
        var picture = GreyImage.Blank(ink.Box.Right + 1, ink.Box.Bottom + 1);
        ink.Paint(picture, 0);
        bool IsInk(int x, int y) => picture.Bounds.Contains(x, y) && picture[x, y] == 0;
        double FitAt((int X, int Y) shift) =>
            (double)probes.Count(probe => IsInk(probe.X + shift.X, probe.Y + shift.Y)) / probes.Length;

        if (FitAt((0, 0)) >= InPlace)
        {
            return masks;
        }

        var steps = Enumerable.Range(-MostShift, 2 * MostShift + 1).OrderBy(Math.Abs).ToList();
        var best = steps.SelectMany(_ => steps, (x, y) => (X: x, Y: y)).MaxBy(FitAt);
        Region Moved(Region mask) => mask.Offset(best.X, best.Y).Clip(picture.Bounds).DarkerIn(picture, 1);
        return FitAt(best) >= LeastFit ? Array.ConvertAll(masks, Moved) : null;
    }
}
