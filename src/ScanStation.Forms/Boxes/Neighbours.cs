using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Boxes;

/// <summary>How boxes stand to each other.</summary>
internal static class Neighbours
{
    public const double SameMm = 0.8;

    public static bool IsBelow(this MmBox lower, MmBox upper) =>
        Math.Abs(lower.Y - upper.Bottom) < SameMm && lower.InColumnWith(upper);

    public static bool IsRightOf(this MmBox right, MmBox left) =>
        Math.Abs(right.X - left.Right) < SameMm && right.InRowWith(left);

    /// <summary>Whether they share a whole side.</summary>
    public static bool IsJoinedTo(this MmBox first, MmBox second) =>
        first.IsBelow(second) || second.IsBelow(first) || first.IsRightOf(second) || second.IsRightOf(first);

    public static bool InColumnWith(this MmBox first, MmBox second) =>
        Math.Abs(first.X - second.X) < SameMm && Math.Abs(first.Right - second.Right) < SameMm;

    public static bool InRowWith(this MmBox first, MmBox second) =>
        Math.Abs(first.Y - second.Y) < SameMm && Math.Abs(first.Bottom - second.Bottom) < SameMm;
}
