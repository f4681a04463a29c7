using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Placing;

internal static class Nearest
{
    /// <summary>The indexes of the things nearest to a place, the nearest first.</summary>
    public static int[] To<T>(MmPoint place, int count, List<T> things, Func<T, MmPoint> placeOf)
    {
        var nearest = new List<(double Squared, int Index)>(count + 1);

        // A list that grows outwards has the nearest at its end.
        for (var index = things.Count - 1; index >= 0; index--)
        {
            var (x, y) = placeOf(things[index]) - place;
            var squared = x * x + y * y;
            if (nearest.Count < count || squared < nearest[^1].Squared)
            {
                nearest.Insert(~nearest.BinarySearch((squared, index)), (squared, index));
                nearest.RemoveRange(Math.Min(count, nearest.Count), Math.Max(0, nearest.Count - count));
            }
        }

        return [.. nearest.Select(found => found.Index)];
    }
}
