namespace ScanStation.Forms.Cutting;

/// <summary>
/// Follows a printed line through a window, since on bent paper it is never quite where it should be.
/// </summary>
internal static class LineCourse
{
    /// <summary>The line may step aside by a pixel after each of these; 2 mm.</summary>
    public const int StepLength = 24;

    private const int Places = 2 * LineEraser.Wander + 1;

    /// <summary>For each step along a band, by how many pixels the line lies aside of it.</summary>
    /// <param name="band">In the axes: X is along. It must have room to wander within them.</param>
    public static int[] Of(Axes axes, PixelBox band)
    {
        var steps = (band.Width + StepLength - 1) / StepLength;
        var darkness = new int[steps][];
        for (var step = 0; step < steps; step++)
        {
            darkness[step] = DarknessAt(axes, band, step);
        }

        // A bolder stroke beside the line must not draw the course to itself.
        var usual = Math.Max(1, darkness.Select(places => places.Max()).Order().ElementAt(steps / 2));
        var (totals, cameFrom) = (new double[Places], new int[steps, Places]);
        for (var step = 0; step < steps; step++)
        {
            double[] before = [.. totals];
            for (var place = 0; place < Places; place++)
            {
                var from = BestWayTo(place, before);
                var gain =
                    Math.Min(1, (double)darkness[step][place] / usual) - 0.02 * Math.Abs(place - LineEraser.Wander);
                (totals[place], cameFrom[step, place]) = (before[from] - TurnCost(from, place) + gain, from);
            }
        }

        var course = new int[steps];
        for (var (step, place) = (steps - 1, Array.IndexOf(totals, totals.Max())); step >= 0; step--)
        {
            (course[step], place) = (place - LineEraser.Wander, cameFrom[step, place]);
        }

        return course;
    }

    private static double TurnCost(int from, int to) => from == to ? 0 : 0.25;

    private static int BestWayTo(int place, double[] totals)
    {
        var best = place;
        for (var from = Math.Max(0, place - 1); from <= Math.Min(Places - 1, place + 1); from++)
        {
            best = totals[from] - TurnCost(from, place) > totals[best] - TurnCost(best, place) ? from : best;
        }

        return best;
    }

    private static int[] DarknessAt(Axes axes, PixelBox band, int step)
    {
        const int probeStep = 5;
        var (from, to) = (band.X + step * StepLength, Math.Min(band.Right, band.X + (step + 1) * StepLength));
        Span<int> rows = stackalloc int[band.Height + Places - 1];
        for (var row = 0; row < rows.Length; row++)
        {
            for (var along = from; along < to; along += probeStep)
            {
                rows[row] += GreyImage.White - axes[along, band.Y - LineEraser.Wander + row];
            }
        }

        var darkness = new int[Places];
        for (var place = 0; place < Places; place++)
        {
            foreach (var row in rows.Slice(place, band.Height))
            {
                darkness[place] += row;
            }
        }

        return darkness;
    }
}
