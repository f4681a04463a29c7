using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Boxes;

/// <summary>
/// Tells print from handwriting where the sheets do not share it: it is set more exactly than a hand could.
/// </summary>
internal static class Typeset
{
    private const int FewestInRow = 4;
    private const double MostDriftMm = 0.45;

    /// <summary>Letters of different shapes are centred less exactly than one place is hit on each sheet.</summary>
    private const double MostDriftInRowMm = 0.65;

    /// <summary>Whether marks that differ from sheet to sheet are a serial, a code or a changing prompt.</summary>
    /// <param name="marks">Their bounds on each sheet.</param>
    public static bool IsOnEach(IReadOnlyList<MmBox> marks)
    {
        double Range(Func<MmBox, double> place) => marks.Max(place) - marks.Min(place);
        if (marks.Count < 2)
        {
            return false;
        }

        var keepsPlace = Math.Min(
            Range(box => box.Centre.X), Math.Min(Range(box => box.X), Range(box => box.Right))) < MostDriftMm;

        // One sheet in five may be out of line, where nothing else is printed to fit it by.
        bool IsLevelWith(MmBox first, MmBox other) =>
            Math.Abs(first.Height - other.Height) < 0.6 * MostDriftMm && Math.Abs(first.Y - other.Y) < MostDriftMm;
        var keepsHeight = marks.Any(first => marks.Count(other => IsLevelWith(first, other)) >= 0.8 * marks.Count);
        return marks.Count > 3 ? keepsPlace || keepsHeight : keepsPlace && keepsHeight;
    }

    /// <summary>Whether a line of marks is print: its ink falls off within a few pixels of the baseline.</summary>
    public static bool IsLine(Region marks)
    {
        const int fall = 3;
        var rows = new int[marks.Box.Height + fall];
        Array.ForEach(marks.Runs, run => rows[run.Y - marks.Box.Y] += run.Length);
        return 2 * rows.Zip(rows.Skip(fall), (row, lower) => row - lower).Max() > rows.Max();
    }

    /// <summary>Whether the marks in some boxes of one sheet are all set left, centred or set right.</summary>
    public static bool IsInEach(List<MmBox> boxes, Func<MmBox, MmBox?> marksIn) =>
        DriftMm([boxes], marksIn) < MostDriftInRowMm;

    /// <summary>On a single filled sheet, the boxes of prompts whose rows alternate with rows to write in.</summary>
    /// <param name="marksIn">The bounds of a box's marks; null where it has none.</param>
    public static List<MmBox> RowsAmong(List<MmBox> boxes, Func<MmBox, MmBox?> marksIn)
    {
        var rows = ReadingOrder.Rows(boxes, leftToRight: true).FindAll(row => row.Count >= FewestInRow);
        foreach (var first in (int[])[0, 1])
        {
            var prompts = rows.Where((_, i) => i % 2 == first).ToList();
            var others = rows.Except(prompts).ToList();
            if (prompts.Count > 0 && others.Count > 0 && DriftMm(prompts, marksIn) is < MostDriftInRowMm and var drift
                && DriftMm(others, marksIn) > Math.Max(2 * drift, MostDriftInRowMm))
            {
                return [.. prompts.SelectMany(row => row)];
            }
        }

        return [];
    }

    /// <summary>
    /// How far three marks in four lie at most from one place in their boxes, be they set left, centred or right.
    /// </summary>
    private static double DriftMm(List<List<MmBox>> rows, Func<MmBox, MmBox?> marksIn)
    {
        static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);
        var marked = rows.SelectMany(row => row).Select(box => (Box: box, Marks: marksIn(box) ?? box)).ToList();
        double DriftAt(double share)
        {
            var places = marked.ConvertAll(
                pair => pair.Marks.X + share * pair.Marks.Width - (pair.Box.X + share * pair.Box.Width));
            var usual = Median(places);
            return places.Select(place => Math.Abs(place - usual)).Order().ElementAt(places.Count * 3 / 4);
        }

        var isMostlyEmpty = 2 * marked.Count(pair => pair.Marks == pair.Box) > marked.Count;
        return isMostlyEmpty ? double.NaN : new[] { 0, 0.5, 1 }.Min(DriftAt);
    }
}
