namespace ScanStation.Forms.Designs;

internal static class ReadingOrder
{
    /// <summary>
    /// Groups boxes into rows from the top. A row is the boxes whose tops or middles lie level with its first.
    /// </summary>
    public static List<List<MmBox>> Rows(IEnumerable<MmBox> boxes, bool leftToRight)
    {
        var rows = new List<List<MmBox>>();
        foreach (var box in boxes.OrderBy(box => box.Y))
        {
            var first = rows.Count > 0 ? rows[^1][0] : default;
            var lower = Math.Min(box.Height, first.Height);
            if (rows.Count == 0
                || (box.Y - first.Y >= lower / 2 && Math.Abs(box.Centre.Y - first.Centre.Y) >= 0.8 * lower))
            {
                rows.Add([]);
            }

            rows[^1].Add(box);
        }

        return rows.ConvertAll(row => row.OrderBy(box => leftToRight ? box.X : -box.Right).ToList());
    }
}
