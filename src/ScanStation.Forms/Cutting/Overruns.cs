using ScanStation.Forms.Designs;
using ScanStation.Forms.Inks;
using ScanStation.Script;

namespace ScanStation.Forms.Cutting;

/// <summary>Looks over cells whose marks are shared out, for writing that ran from one into the next.</summary>
internal static class Overruns
{
    /// <summary>The parts of one word stand no farther apart than this.</summary>
    private const double WidestGapMm = 3.5;

    /// <summary>Or than this share of its height, in a large hand.</summary>
    private const double WidestGapShare = 0.55;

    /// <summary>Between two sub-words there may be this many such gaps.</summary>
    private const double SubWordGaps = 1.8;

    /// <summary>A stroke that ends this near a rule may go on under it.</summary>
    private const double OnRuleMm = 1;

    public static void Review(List<CellMarks> cells)
    {
        var written = cells.FindAll(cell => cell.IsOneWord && cell.Marks.Count > 0);
        List<CellMarks> Beside(CellMarks cell) => cells.FindAll(other => other != cell && other.IsBeside(cell));
        written.ForEach(cell => GiveBackTails(cell, Beside(cell)));
        foreach (var cell in written)
        {
            foreach (var other in Beside(cell))
            {
                DoubtBorder(cell, other);
            }
        }
    }

    /// <summary>A run of marks that stands apart from a cell's word is the end of the word next door.</summary>
    private static void GiveBackTails(CellMarks cell, List<CellMarks> neighbours)
    {
        var runs = RunsOf(cell.Marks, mark => mark.Box);
        foreach (var run in runs.OrderByDescending(run => InkInside(run, cell.Box)).Skip(1))
        {
            var owner = neighbours.Find(other => 5 * InkInside(run, other.Box) > run.Sum(mark => mark.CoreArea)
                || run.Exists(mark => other.GapTo(mark) <= BoxWindow.Pixels(WidestGapMm)));
            if (owner is not null)
            {
                cell.Marks.RemoveAll(run.Contains);
                owner.Marks.AddRange(run);
            }
        }
    }

    /// <summary>Whether some of a cell's marks stand too far from the rest to be a part of its word.</summary>
    public static bool HasMarkApart(List<PixelBox> marks, Cell cell)
    {
        var runs = RunsOf(marks, mark => mark);
        if (runs.Count <= 1)
        {
            return false;
        }

        // Some people write a word's sub-words well apart. The letter checks tell whether that is what these are.
        var lowestLetter = marks.Max(mark => mark.Height) / 3;
        var maySpellText = runs.Count <= ArabicText.Parse(cell.Text ?? "").SubWords.Count
            && runs.TrueForAll(run => run.Exists(mark => mark.Height >= lowestLetter));
        return !maySpellText || RunsOf(marks, mark => mark, SubWordGaps).Count > 1;
    }

    /// <summary>Marks that follow each other along the line without a wide gap.</summary>
    private static List<List<T>> RunsOf<T>(List<T> marks, Func<T, PixelBox> boxOf, double gaps = 1)
    {
        var height = marks.Select(mark => boxOf(mark).Height).DefaultIfEmpty().Max();
        var widestGap = gaps * Math.Max(BoxWindow.Pixels(WidestGapMm), WidestGapShare * height);
        var (runs, right) = (new List<List<T>>(), int.MinValue);
        foreach (var mark in marks.OrderBy(mark => boxOf(mark).X))
        {
            if (boxOf(mark).X > right + widestGap)
            {
                runs.Add([]);
            }

            runs[^1].Add(mark);
            right = Math.Max(right, boxOf(mark).Right);
        }

        return runs;
    }

    private static double InkInside(List<Blot> marks, PixelBox box) =>
        marks.Sum(mark => mark.CoreArea * mark.ShareInside(box));

    private static void DoubtBorder(CellMarks cell, CellMarks other)
    {
        var near = BoxWindow.Pixels(OnRuleMm);
        var isToLeft = other.Box.X < cell.Box.X;
        int Beyond(Blot mark, int edge) => isToLeft ? edge - mark.Box.X : mark.Box.Right - edge;
        var (ownRule, otherRule) = isToLeft ? (cell.Box.X, other.Box.Right) : (cell.Box.Right, other.Box.X);
        var farthest = cell.Marks.Where(mark => !mark.IsSpeck).MaxBy(mark => Beyond(mark, ownRule));
        if (farthest is null || Beyond(farthest, ownRule) <= near)
        {
            return;
        }

        // A letter by itself across the rule, as near to the other word as a letter of that word would be.
        var isMinor = 2 * farthest.CoreArea < cell.Marks.Sum(mark => mark.CoreArea);
        if (isMinor && other.GapTo(farthest) <= BoxWindow.Pixels(WidestGapMm))
        {
            (cell.Doubt, other.Doubt) = (DoubtKind.SharedStroke, DoubtKind.SharedStroke);
        }
        else if (Math.Abs(Beyond(farthest, otherRule)) <= near)
        {
            cell.Doubt = DoubtKind.EndsOnRule;
        }
    }
}
