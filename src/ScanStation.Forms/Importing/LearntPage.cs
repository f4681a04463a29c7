using ScanStation.Forms.Cutting;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Imaging;

namespace ScanStation.Forms.Importing;

/// <summary>What one scan shows of a form that was printed elsewhere. Its boxes have no names yet.</summary>
/// <param name="IsFilled">Whether somebody had written on the sheet.</param>
internal sealed record LearntPage(
    double WidthMm, double HeightMm, IReadOnlyList<MmBox> Marks, List<MmBox> Cells, List<MmBox> TickBoxes, Blank Blank,
    bool IsFilled)
{
    /// <summary>No hand writes a letter in a box smaller than this; and no tick box is larger.</summary>
    private const double LargestTickBoxMm = 8.5;

    /// <summary>A lower box than this is the gap between two rules, or holds a printed line.</summary>
    private const double SmallestCellMm = 6;

    private const int InkLevel = 170;

    /// <param name="knownBoxes">Boxes of a page in the same frame. A box that matches one takes its place.</param>
    public static LearntPage Of(StraightPage page, IReadOnlyList<MmBox> knownBoxes)
    {
        const double sameBoxMm = 0.5;
        var boxes = RuledBoxes.Find(page).ConvertAll(box => knownBoxes.FirstOrDefault(
            known => known.Inflate(sameBoxMm).Contains(box) && box.Inflate(sameBoxMm).Contains(known), box));
        var tickBoxes = boxes.FindAll(IsTickBox);
        var roomy = boxes.FindAll(box => !IsTickBox(box) && Math.Min(box.Width, box.Height) >= SmallestCellMm);
        var marked = roomy.FindAll(box => InkIn(page.Lightness, box) is not null);
        var labels = marked.FindAll(box => IsLabel(box, roomy, marked));
        var cells = roomy.Except(labels).ToList();

        // Print that stands in a cell's corner is a prompt, and belongs to the blank.
        var written = cells.Count(box => IsWrittenIn(page.Lightness, box));
        var ticked = tickBoxes.Count(box => InkIn(page.Lightness, box) is not null);
        var isFilled = written > cells.Count / 4 || (ticked > 0 && cells.Count == 0);
        var blank = BlankMaker.Of(page, isFilled ? [.. cells, .. tickBoxes] : tickBoxes);
        return new LearntPage(page.WidthMm, page.HeightMm, page.Marks, cells, tickBoxes, blank, isFilled);
    }

    public KnownPage AsKnownPage()
    {
        var cells = Cells.Concat(TickBoxes).Select(box => new Cell("", Part.Ligative, null, box));
        var page = new DesignPage(1, 1, WidthMm, HeightMm, Marks, [.. cells], []);
        return new KnownPage("", new Design("", IsImported: true, [page]), page, () => Blank);
    }

    private static bool IsTickBox(MmBox box) =>
        Math.Max(box.Width, box.Height) <= Math.Min(LargestTickBoxMm, 1.7 * Math.Min(box.Width, box.Height));

    /// <summary>
    /// A box with print in it is a label, not a cell, if it stands beside a box that is much taller or is empty,
    /// and the boxes in line with it have print too.
    /// </summary>
    private static bool IsLabel(MmBox box, List<MmBox> boxes, List<MmBox> marked)
    {
        const double sameMm = 1.5;
        bool InRow(MmBox other) => Math.Abs(other.Y - box.Y) < sameMm && Math.Abs(other.Height - box.Height) < sameMm;
        bool InColumn(MmBox other) => Math.Abs(other.X - box.X) < sameMm && Math.Abs(other.Width - box.Width) < sameMm;
        var beside = boxes.Where(other => other != box && other.Overlaps(box.Inflate(sameMm))).ToList();
        var isBlankSheet = marked.Count <= 0.6 * boxes.Count;
        var labelsRow = boxes.Where(InRow).All(marked.Contains) && beside.Where(InColumn).Any(other =>
            box.Height < 0.7 * other.Height || (isBlankSheet && !marked.Contains(other)));
        var labelsColumn = isBlankSheet && boxes.Where(InColumn).All(marked.Contains)
            && beside.Where(InRow).Any(other => !marked.Contains(other));
        return labelsRow || labelsColumn;
    }

    private static bool IsWrittenIn(GreyImage lightness, MmBox box)
    {
        var middle = MmBox.Around(box.Centre, 0.6 * box.Width, 0.4 * box.Height);
        return InkIn(lightness, box) is { } ink && ink.Clip(BoxWindow.OnPage(middle)).Area > 0.1 * ink.Area;
    }

    /// <summary>The dark marks in a box, without its guide lines; null if there is no more than dust.</summary>
    private static Region? InkIn(GreyImage lightness, MmBox box)
    {
        const int leastInk = 60;
        var inside = BoxWindow.OnPage(box.Inflate(-0.8));
        var marks = Components.Of(Region.DarkerThan(lightness.Crop(inside), InkLevel))
            .Where(mark => mark.Area > leastInk / 2 && (mark.Box.Width < inside.Width || mark.Box.Height > 8));
        var ink = Region.Union(marks).Offset(inside.X, inside.Y);
        return ink.Area >= leastInk ? ink : null;
    }
}
