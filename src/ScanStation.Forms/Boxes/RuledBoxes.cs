using ScanStation.Forms.Designs;
using ScanStation.Forms.Tracing;

namespace ScanStation.Forms.Boxes;

/// <summary>
/// Finds the rectangles that rules enclose. Each grows from a point of paper until all its sides are ruled.
/// </summary>
internal static class RuledBoxes
{
    private const double LeastRuled = 0.55;

    /// <summary>A narrower room is the gap between two rules.</summary>
    private static readonly int SmallestSide = Blank.Pixels(2.2);

    /// <summary>A rule reaches this near to at least one of its corners. A word or a stroke seldom does.</summary>
    private static readonly int CornerReach = Blank.Pixels(2.5);

    public static List<MmBox> Find(PageRules rules)
    {
        var rooms =
            from row in Enumerable.Range(0, rules.Bounds.Height / SmallestSide)
            from column in Enumerable.Range(0, rules.Bounds.Width / SmallestSide)
            where rules.Mask[column * SmallestSide, row * SmallestSide] != 0
            select Grow(new PixelBox(column * SmallestSide, row * SmallestSide, 1, 1), rules);
        List<MmBox> boxes =
        [
            .. rooms.Where(room => Math.Min(room.Width, room.Height) >= SmallestSide)
                .CountBy(room => room)
                .OrderByDescending(room => room.Value)
                .Select(room => rules.Sharpen(Blank.Millimetres(room.Key))),
        ];
        return WithoutRivals(boxes);
    }

    /// <summary>Empty if it runs off the page.</summary>
    private static PixelBox Grow(PixelBox room, PageRules rules)
    {
        bool IsRule(bool isLevel, int across, int from, int to)
        {
            double Ruled(int start, int end) => rules.Ruled(isLevel, across, start, end);
            return Ruled(from, to) >= LeastRuled * (to - from)
                && Ruled(from, from + CornerReach) + Ruled(to - CornerReach, to) > 0;
        }

        while (room.Intersect(rules.Bounds) == room)
        {
            var grown = PixelBox.FromEdges(
                room.X - (IsRule(isLevel: false, room.X - 1, room.Y, room.Bottom) ? 0 : 1),
                room.Y - (IsRule(isLevel: true, room.Y - 1, room.X, room.Right) ? 0 : 1),
                room.Right + (IsRule(isLevel: false, room.Right, room.Y, room.Bottom) ? 0 : 1),
                room.Bottom + (IsRule(isLevel: true, room.Bottom, room.X, room.Right) ? 0 : 1));
            if (grown == room)
            {
                return room;
            }

            room = grown;
        }

        return default;
    }

    /// <summary>
    /// Of boxes that overlap, the smaller stays: the larger is a frame, or has grown through a gap. But a box gives way
    /// to one of a much commoner size, since letters and strokes enclose boxes too.
    /// </summary>
    private static List<MmBox> WithoutRivals(List<MmBox> boxes)
    {
        var distinct = new List<MmBox>();
        foreach (var box in boxes.Where(
            box => !distinct.Exists(other => box.InRowWith(other) && box.InColumnWith(other))))
        {
            distinct.Add(box);
        }

        var likes = distinct.ToDictionary(box => box, box => distinct.Count(box.IsLike));
        static bool Overlap(MmBox box, MmBox other) => box != other && box.Inflate(-Neighbours.SameMm).Overlaps(other);
        var usual = distinct.FindAll(
            box => !distinct.Exists(other => likes[other] > 3 * likes[box] && Overlap(box, other)));
        var kept = new List<MmBox>();
        foreach (var box in usual.OrderBy(box => box.Area).Where(box => !kept.Exists(other => Overlap(box, other))))
        {
            kept.Add(box);
        }

        return kept;
    }
}
