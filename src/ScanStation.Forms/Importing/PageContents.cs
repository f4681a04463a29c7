using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Importing;

/// <summary>Tells what each box of a page is for: writing in, ticking, or holding print.</summary>
internal sealed class PageContents
{
    /// <summary>A lower box than this is the gap between two rules, or holds a printed line.</summary>
    private const double SmallestCellMm = 4.5;

    private readonly SheetStack stack;
    private readonly Dictionary<MmBox, Region> marks = [];
    private readonly List<MmBox> typeset;

    public PageContents(SheetStack stack, MmBox paper)
    {
        this.stack = stack;
        Rules = new PageRules(stack.Shared);
        var ruled = RuledBoxes.Find(Rules);
        IsFilled = stack.Count == 1 && IsHandwritten(ruled);

        typeset = IsFilled
            ? TypesetRows.Among(ruled, box => HasMarks(box) ? Blank.Millimetres(MarksIn(box).Box) : null)
            : [];
        var closed = RuledBoxes.WithoutGuides(ruled, Rules, IsFilled ? IsTypeset : HasMarks);
        var panels = closed.FindAll(box => IsPanel(box, closed));
        var grid = new Grid([.. closed.Except(panels)], Rules, paper, IsFilled);
        var boxes = grid.Boxes.Concat(panels).ToList();
        boxes = boxes.FindAll(box => Math.Min(box.Width, box.Height) >= SmallestCellMm && !IsLoneAndSmall(box, boxes));
        TickBoxes = WithoutLoops(new TickBoxes(stack.Shared).Find(), boxes);

        // A frame around other boxes is not for writing in.
        var inner = boxes.Concat(TickBoxes.Select(tick => tick.Box)).ToList();
        Boxes = boxes.FindAll(
            box => !inner.Exists(other => other != box && box.Inflate(RuledBoxes.SameMm).Contains(other)));
        var marked = Boxes.Where(HasMarks).ToHashSet();
        var cells = Boxes.FindAll(box => !marked.Contains(box) || !IsLabel(box, marked));

        // On a sheet for tracing, every cell has print.
        Cells = cells.Count > 0 || TickBoxes.Count > 0 ? cells : Boxes;
        OpenCells = Cells.Count(grid.Open.Contains);
        Holes = grid.Holes;
    }

    public PageRules Rules { get; }

    /// <summary>Whether it is a single sheet that somebody has written on.</summary>
    public bool IsFilled { get; }

    /// <summary>The cells, and the boxes that hold print.</summary>
    public List<MmBox> Boxes { get; }

    public List<MmBox> Cells { get; }

    public List<FoundTickBox> TickBoxes { get; }

    /// <summary>How many cells lack a rule.</summary>
    public int OpenCells { get; }

    public List<MmBox> Holes { get; }

    /// <summary>The print in a box, in the blank's pixels. On a single filled sheet, the handwriting too.</summary>
    public Region MarksIn(MmBox box)
    {
        const int leastArea = 5;
        if (!marks.TryGetValue(box, out var found))
        {
            var inside = Blank.Pixels(box.Inflate(-0.8));
            var parts = Components.Of(Region.DarkerThan(stack.Shared.Crop(inside), SheetStack.InkLevel))
                .Where(mark => mark.Area >= leastArea && (mark.Box.Width < 0.7 * inside.Width || mark.Box.Height > 4))
                .Where(mark => stack.Count == 1 || stack.IsWholeOnSheets(mark, inside));
            marks[box] = found = Region.Union(parts).Offset(inside.X, inside.Y);
        }

        return found;
    }

    public bool HasMarks(MmBox box)
    {
        const int leastInk = 18;
        return MarksIn(box).Area >= leastInk;
    }

    /// <summary>
    /// Print keeps to some boxes, or to one place in each. Handwriting is in the middle of most boxes of its kind.
    /// </summary>
    private bool IsHandwritten(List<MmBox> boxes)
    {
        var roomy = boxes.FindAll(box => !Importing.TickBoxes.HasSizeOfOne(box) || !IsLoneAndSmall(box, boxes));
        var (marked, empty) = (roomy.FindAll(IsMarkedInMiddle), roomy.FindAll(box => !IsMarkedInMiddle(box)));
        static bool IsPromptOf(MmBox cell, MmBox box) =>
            RuledBoxes.AreJoined(cell, box) && box.Width * box.Height < 1.4 * cell.Width * cell.Height;
        var prompts = marked.FindAll(box => empty.Exists(cell => !HasMarks(cell) && IsPromptOf(cell, box)));
        return marked.Count - prompts.Count > roomy.Count / 4;
    }

    private bool IsTypeset(MmBox box) => typeset.Exists(prompt => RuledBoxes.InRow(prompt, box));

    private bool IsMarkedInMiddle(MmBox box)
    {
        var middle = Blank.Pixels(MmBox.Around(box.Centre, 0.6 * box.Width, 0.3 * box.Height));
        return HasMarks(box) && MarksIn(box).Clip(middle).Area > 0.15 * MarksIn(box).Area;
    }

    /// <summary>
    /// A large box with print in it may be a marker, with cells beside it that have lost their rule to it.
    /// </summary>
    private bool IsPanel(MmBox box, List<MmBox> boxes) => !IsFilled
        && boxes.Count(other => RuledBoxes.AreAlike(box, other)) <= 4
        && 2 * boxes.Count(other => other.Width * other.Height < box.Width * box.Height) > boxes.Count
        && HasMarks(box);

    /// <summary>Small boxes that are joined both ways are a fine grid, and no tick boxes.</summary>
    private static bool IsLoneAndSmall(MmBox box, List<MmBox> boxes) => Importing.TickBoxes.HasSizeOfOne(box)
        && !(boxes.Exists(other => RuledBoxes.IsBelow(other, box) || RuledBoxes.IsBelow(box, other))
            && boxes.Exists(other => RuledBoxes.IsRightOf(other, box) || RuledBoxes.IsRightOf(box, other)));

    /// <summary>A ring in one cell of a grid was written there. A table of answers has one in most.</summary>
    private static List<FoundTickBox> WithoutLoops(List<FoundTickBox> ticks, List<MmBox> boxes)
    {
        bool IsLoopIn(MmBox box)
        {
            var like = boxes.FindAll(other => RuledBoxes.AreAlike(box, other));
            return like.Count >= 4
                && 2 * like.Count(other => ticks.Exists(tick => other.Contains(tick.Box))) < like.Count;
        }

        return ticks.FindAll(
            tick => !boxes.Exists(box => box.Inflate(RuledBoxes.SameMm).Contains(tick.Box) && IsLoopIn(box)));
    }

    private bool IsLabel(MmBox box, HashSet<MmBox> marked)
    {
        var beside = Boxes.FindAll(other => other != box && other.Overlaps(box.Inflate(2 * RuledBoxes.SameMm)));
        var above = beside.FindAll(other => RuledBoxes.InColumn(box, other));
        var level = beside.FindAll(other => RuledBoxes.InRow(box, other));
        var isRowMarked = Boxes.Where(other => RuledBoxes.InRow(box, other)).All(marked.Contains);
        if (IsFilled)
        {
            return IsTypeset(box) || (isRowMarked && above.Exists(other => box.Height < 0.7 * other.Height));
        }

        // Where people wrote settles it. Their strokes stray into a prompt's box too, but only a little.
        var writing = stack.WritingIn(box.Inflate(-0.8));
        if (writing >= 18 && beside.TrueForAll(other => 3 * writing > stack.WritingIn(other.Inflate(-0.8))))
        {
            return false;
        }

        var isColumnMarked = Boxes.Where(other => RuledBoxes.InColumn(box, other)).All(marked.Contains);
        var unmarkedLike = Boxes.Count(other => RuledBoxes.AreAlike(box, other) && !marked.Contains(other));
        if (stack.MayShareStrokes && !isRowMarked && !isColumnMarked && unmarkedLike > marked.Count)
        {
            return false;
        }

        return !LeavesRoom(box) || (isRowMarked && above.Exists(other => !marked.Contains(other)))
            || (isColumnMarked && level.Exists(other => !marked.Contains(other)));
    }

    /// <summary>Whether the print keeps to one side or corner, and leaves half of the box to write in.</summary>
    private bool LeavesRoom(MmBox box)
    {
        var print = Blank.Millimetres(MarksIn(box).Box);
        return Math.Max(print.X - box.X, box.Right - print.Right) >= box.Width / 2
            || Math.Max(print.Y - box.Y, box.Bottom - print.Bottom) >= box.Height / 2;
    }
}
