namespace ScanStation.Handwriting.Projection;

/// <summary>Finds the strokes that join letters: the thin valleys of a profile. Lengths are in stroke widths.</summary>
/// <param name="DensestJoin">The most ink that a line through a join meets.</param>
/// <param name="Rise">How much higher the profile must be on both sides. A tail has nothing higher on its left.</param>
/// <param name="TopWeight">The share of the ink's height that is added to its density.</param>
internal sealed record LocalMinima(double DensestJoin, double Rise, double TopWeight)
{
    /// <summary>A valley's floor is all that lies within this of its lowest point.</summary>
    private const double FloorDepth = 0.5;

    /// <summary>Where on the floor, from its left, the cut falls.</summary>
    private const double CutShare = 0.55;

    /// <summary>Less stroke than this is a hook or a spur, not a piece.</summary>
    private const double ShortestPiece = 3.7;

    /// <summary>The lines at which to cut, from right to left.</summary>
    public List<int> Find(Profile profile, double strokeWidth)
    {
        var heights = TopWeight > 0 ? profile.WithTops(TopWeight) : profile.Density;
        var cuts = new List<int>();
        var previous = heights.Length;
        foreach (var lowest in Valleys(heights, Rise * strokeWidth))
        {
            var cut = CutOnFloor(heights, lowest, Math.Min(FloorDepth, Rise) * strokeWidth);
            var onLeft = SumOf(profile.Density.AsSpan(0, cut));
            var onRight = SumOf(profile.Density.AsSpan(cut..previous));
            var isThin = profile.Density[lowest] <= DensestJoin * strokeWidth;
            if (isThin && Math.Min(onLeft, onRight) > ShortestPiece * strokeWidth * strokeWidth)
            {
                cuts.Add(cut);
                previous = cut;
            }
        }

        return cuts;
    }

    private static double SumOf(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }

    private static List<int> Valleys(double[] heights, double rise)
    {
        var valleys = new List<int>();
        var (peak, lowest) = (heights.Length - 1, heights.Length - 1);
        for (var line = heights.Length - 1; line >= 0; line--)
        {
            var isPastValley = double.MinNative(heights[peak], heights[line]) - heights[lowest] >= rise;
            if (isPastValley)
            {
                valleys.Add(lowest);
            }

            if (isPastValley || heights[line] > heights[peak])
            {
                (peak, lowest) = (line, line);
            }
            else if (heights[line] < heights[lowest])
            {
                lowest = line;
            }
        }

        return valleys;
    }

    private static int CutOnFloor(double[] heights, int lowest, double depth)
    {
        var rim = heights[lowest] + depth;
        var left = Array.FindLastIndex(heights, lowest, height => height >= rim) + 1;
        var right = Array.FindIndex(heights, lowest, height => height >= rim);
        return (int)Math.Round(double.Lerp(left, right, CutShare));
    }
}
