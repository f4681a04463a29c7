using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Importing;

/// <summary>
/// On a single filled sheet every box has marks. Where rows of prompts alternate with rows to write in, the prompts
/// are those that are set more exactly than a hand could.
/// </summary>
internal static class TypesetRows
{
    private const int FewestInRow = 4;
    private const double MostDriftMm = 0.45;

    /// <param name="marksIn">The bounds of a box's marks; null where it has none.</param>
    public static List<MmBox> Among(List<MmBox> boxes, Func<MmBox, MmBox?> marksIn)
    {
        var rows = ReadingOrder.Rows(boxes, leftToRight: true).FindAll(row => row.Count >= FewestInRow);
        foreach (var first in (int[])[0, 1])
        {
            var prompts = rows.Where((_, i) => i % 2 == first).ToList();
            var others = rows.Except(prompts).ToList();
            if (prompts.Count > 0 && others.Count > 0 && DriftMm(prompts, marksIn) is < MostDriftMm and var drift
                && DriftMm(others, marksIn) > Math.Max(2.5 * drift, MostDriftMm))
            {
                return [.. prompts.SelectMany(row => row)];
            }
        }

        return [];
    }

    /// <summary>How far marks usually lie from one place in their boxes, be they set left, centred or right.</summary>
    private static double DriftMm(List<List<MmBox>> rows, Func<MmBox, MmBox?> marksIn)
    {
        static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);
        var marked = rows.SelectMany(row => row).Select(box => (Box: box, Marks: marksIn(box) ?? box)).ToList();
        double DriftAt(double share)
        {
            var places = marked.ConvertAll(
                pair => pair.Marks.X + share * pair.Marks.Width - (pair.Box.X + share * pair.Box.Width));
            var usual = Median(places);
            return Median(places.Select(place => Math.Abs(place - usual)));
        }

        var isMostlyEmpty = 2 * marked.Count(pair => pair.Marks == pair.Box) > marked.Count;
        return isMostlyEmpty ? double.NaN : new[] { 0, 0.5, 1 }.Min(DriftAt);
    }
}
