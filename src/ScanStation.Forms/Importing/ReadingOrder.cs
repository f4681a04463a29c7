using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Importing;

internal static class ReadingOrder
{
    /// <summary>
    /// Groups boxes into rows from the top. A row is the boxes whose middles lie level with its first.
    /// </summary>
    public static List<List<MmBox>> Rows(IEnumerable<MmBox> boxes, bool leftToRight)
    {
        var rows = new List<List<MmBox>>();
        foreach (var box in boxes.OrderBy(box => box.Y))
        {
            var first = rows.Count > 0 ? rows[^1][0] : default;
            if (rows.Count == 0 || box.Y - first.Y >= Math.Min(box.Height, first.Height) / 2)
            {
                rows.Add([]);
            }

            rows[^1].Add(box);
        }

        return rows.ConvertAll(row => row.OrderBy(box => leftToRight ? box.X : -box.Right).ToList());
    }
}
