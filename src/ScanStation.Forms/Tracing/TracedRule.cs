namespace ScanStation.Forms.Tracing;

/// <summary>A place where a thin dark line passes through a strip of a picture, in pixels.</summary>
internal readonly record struct RuleRidge(double Along, double Across);

/// <summary>A line that was followed from strip to strip. It may bend gently, and have gaps.</summary>
internal sealed class TracedRule(bool isLevel, List<RuleRidge> ridges)
{
    public bool IsLevel => isLevel;

    /// <summary>At least one, in order along it.</summary>
    public List<RuleRidge> Ridges => ridges;

    public double Start => Ridges[0].Along - RuleTracer.StripWidth / 2.0;

    public double End => Ridges[^1].Along + RuleTracer.StripWidth / 2.0;

    public double Length => End - Start;

    public PixelPoint PointOf(RuleRidge ridge) =>
        IsLevel ? new PixelPoint(ridge.Along, ridge.Across) : new PixelPoint(ridge.Across, ridge.Along);

    /// <summary>Where it passes a place, or would if it went on.</summary>
    public double AcrossAt(double along)
    {
        const int nearest = 8;
        var first = Math.Clamp(CountBefore(along) - nearest / 2, 0, Math.Max(0, Ridges.Count - nearest));
        return AcrossAt(along, first, Math.Min(nearest, Ridges.Count));
    }

    /// <summary>By the straight line that fits some of its ridges best.</summary>
    private double AcrossAt(double along, int first, int count)
    {
        // Two or three ridges say little about a slope.
        const double levelBias = 40;
        double sumX = 0, sumY = 0, sumXX = 0, sumXY = 0;
        for (var i = first; i < first + count; i++)
        {
            var (x, y) = (Ridges[i].Along - along, Ridges[i].Across);
            (sumX, sumY, sumXX, sumXY) = (sumX + x, sumY + y, sumXX + x * x, sumXY + x * y);
        }

        var slope = (sumXY - sumX * sumY / count) / (sumXX - sumX * sumX / count + levelBias);
        return (sumY - slope * sumX) / count;
    }

    private int CountBefore(double along)
    {
        var (low, high) = (0, Ridges.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Ridges[middle].Along < along ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
