using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Placing;

internal static class Nearest
{
    /// <summary>The indexes of the places nearest to one, the nearest first.</summary>
    public static int[] To(MmPoint place, int count, IEnumerable<(int Index, MmPoint Place)> others)
    {
        var nearest = new List<(double Squared, int Index)>(count + 1);
        foreach (var (index, other) in others)
        {
            var (x, y) = other - place;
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
