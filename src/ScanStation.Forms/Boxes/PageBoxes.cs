using ScanStation.Forms.Designs;
using ScanStation.Forms.Stacking;

namespace ScanStation.Forms.Boxes;

/// <summary>
/// Finds the ruled boxes of a page, and tells what each is for: writing in, ticking, or holding print.
/// </summary>
internal sealed class PageBoxes
{
    /// <summary>A lower box than this is the gap between two rules, or holds a printed line.</summary>
    private const double SmallestCellMm = 4.5;

    /// <summary>In the blank's pixels: a small letter.</summary>
    private const int LeastInk = 18;

    private readonly SheetStack stack;
    private readonly Dictionary<MmBox, Region> marks = [];
    private readonly List<MmBox> typeset;

    public PageBoxes(SheetStack stack, MmBox paper)
    {
        this.stack = stack;
        var ruled = RuledBoxes.Find(stack.Rules);
        IsFilled = stack.Count == 1 && IsHandwritten(Guides.Join(ruled, stack, HasMarks).FindAll(IsRoomy));
        typeset = IsFilled
            ? Typeset.RowsAmong(ruled, BoundsOfMarksIn)
            : [];
        var closed = Guides.Join(ruled, stack, IsFilled ? IsTypeset : HasMarks)
            .FindAll(IsRoomy);
        var panels = closed.FindAll(box => IsPanel(box, closed));
        var grid = new Grid([.. closed.Except(panels)], stack, paper, IsFilled || stack.Count > 1);
        var boxes = grid.Boxes.Concat(panels).ToList();
        typeset = stack.Count > 1 ? ChangingPrompts(boxes) : typeset;
        var small = boxes.FindAll(box => IsLoneAndSmall(box, boxes));

        // No question has nearly all its boxes ticked.
        var areTickBoxes = small.Count < 4 || small.Count(IsWritten) < 0.75 * small.Count;
        boxes = areTickBoxes ? [.. boxes.Except(small)] : boxes;
        TickBoxes = WithoutLoops(new TickBoxes(stack.Shared).Find(), boxes)
            .FindAll(tick => areTickBoxes || !small.Exists(tick.Box.Overlaps));

        // A frame around other boxes is not for writing in.
        var inner = boxes.Concat(TickBoxes.Select(tick => tick.Box)).ToList();
        Boxes = boxes.FindAll(
            box => !inner.Exists(other => other != box && box.Inflate(Neighbours.SameMm).Contains(other)));
        var marked = Boxes.Where(HasMarks).ToHashSet();
        var labels = Boxes.Where(box => IsTypeset(box) || (marked.Contains(box) && IsLabel(box, marked))).ToHashSet();
        bool IsEmptyLabel(MmBox box) => !IsWritten(box) && 3 * labels.Count(box.IsLike) > 2 * Boxes.Count(box.IsLike);
        var cells = Boxes.FindAll(box => !labels.Contains(box) && !IsEmptyLabel(box));

        // On a sheet for tracing, every cell has print.
        Cells = cells.Count > 0 || TickBoxes.Count > 0 || Boxes.Count < 4 ? cells : Boxes;
        OpenCells = Cells.Count(grid.Open.Contains);
        Holes = grid.Holes;
    }

    /// <summary>Whether it is a single sheet that somebody has written on.</summary>
    public bool IsFilled { get; }

    /// <summary>The cells, and the boxes that hold print.</summary>
    public List<MmBox> Boxes { get; }

    public List<MmBox> Cells { get; }

    public List<FoundTickBox> TickBoxes { get; }

    /// <summary>How many cells lack a rule.</summary>
    public int OpenCells { get; }

    public List<MmBox> Holes { get; }

    /// <summary>The boxes whose print differs from sheet to sheet.</summary>
    public List<MmBox> Changing => IsFilled ? [] : typeset;

    /// <summary>The print in a box, in the blank's pixels. On a single filled sheet, the handwriting too.</summary>
    public Region MarksIn(MmBox box)
    {
        const int leastArea = 5;
        if (!marks.TryGetValue(box, out var found))
        {
            var inside = Blank.Pixels(box.Inflate(-0.8));
            var parts = Components.Of(Region.DarkerThan(stack.Lettering.Crop(inside), SheetStack.InkLevel))
                .Where(mark => mark.Area >= leastArea && (mark.Box.Width < 0.7 * inside.Width || mark.Box.Height > 4));
            marks[box] = found = Region.Union(parts).Offset(inside.X, inside.Y);
        }

        return found;
    }

    public bool HasMarks(MmBox box) => MarksIn(box).Area >= LeastInk;

    public bool IsWritten(MmBox box) =>
        IsFilled ? HasMarks(box)
            : stack.Count > 1 && 2 * stack.AllWritingIn(box.Inflate(-0.8)) >= LeastInk * stack.Count;

    /// <summary>A hand may hit the same place on each sheet by chance, but not all along a row or a column.</summary>
    private List<MmBox> ChangingPrompts(List<MmBox> boxes)
    {
        var exact = boxes.Where(box => IsWritten(box) && Typeset.IsOnEach(stack.OwnMarksIn(box.Inflate(-0.8))))
            .ToHashSet();
        bool IsExact(List<MmBox> line) => line.Count >= 3 && line.Count(exact.Contains) >= 0.7 * line.Count;
        IEnumerable<MmBox> LinesOf(MmBox box) =>
            new[] { boxes.FindAll(other => box.InRowWith(other)), boxes.FindAll(other => box.InColumnWith(other)) }
            .Where(IsExact).SelectMany(line => line);
        List<MmBox> prompts = [.. exact.SelectMany(LinesOf).Distinct()];

        // Each prompt has a cell.
        return prompts.Count <= 0.55 * boxes.Count ? prompts : [];
    }

    /// <summary>
    /// Print keeps to some boxes, or to one place in each. Handwriting is in the middle of most boxes of its kind.
    /// </summary>
    private bool IsHandwritten(List<MmBox> boxes)
    {
        var roomy = boxes.FindAll(box => !Forms.Boxes.TickBoxes.HasSizeOfOne(box) || !IsLoneAndSmall(box, boxes));
        var (marked, empty) = (roomy.FindAll(IsMarkedInMiddle), roomy.FindAll(box => !IsMarkedInMiddle(box)));
        static bool IsPromptOf(MmBox cell, MmBox box) => cell.Inflate(Neighbours.SameMm).Overlaps(box);
        var prompts = marked.FindAll(box => empty.Exists(cell => !HasMarks(cell) && IsPromptOf(cell, box)));
        var areTypeset = prompts.Count < 4 || Typeset.IsInEach(prompts, BoundsOfMarksIn);
        return marked.Count - (areTypeset ? prompts.Count : 0) > roomy.Count / 4;
    }

    private static bool IsRoomy(MmBox box) => Math.Min(box.Width, box.Height) >= SmallestCellMm;

    private MmBox? BoundsOfMarksIn(MmBox box) => HasMarks(box) ? Blank.Millimetres(MarksIn(box).Box) : null;

    private bool IsTypeset(MmBox box) => typeset.Exists(prompt => IsFilled ? prompt.InRowWith(box) : prompt == box);

    private bool IsMarkedInMiddle(MmBox box)
    {
        var middle = Blank.Pixels(MmBox.Around(box.Centre, 0.6 * box.Width, 0.3 * box.Height));
        return HasMarks(box) && MarksIn(box).Clip(middle).Area > 0.15 * MarksIn(box).Area;
    }

    /// <summary>
    /// A large box with print in it may be a marker, with cells beside it that have lost their rule to it.
    /// </summary>
    private bool IsPanel(MmBox box, List<MmBox> boxes) => !IsFilled
        && boxes.Count(other => box.IsLike(other)) <= 4
        && boxes.Count(other => box.IsLike(other) && box.InRowWith(other)) <= 2
        && 2 * boxes.Count(other => other.Area < box.Area) > boxes.Count
        && HasMarks(box);

    /// <summary>Small boxes that are joined both ways are a fine grid, and no tick boxes.</summary>
    private static bool IsLoneAndSmall(MmBox box, List<MmBox> boxes) => Forms.Boxes.TickBoxes.HasSizeOfOne(box)
        && !(boxes.Exists(other => other.IsBelow(box) || box.IsBelow(other))
            && boxes.Exists(other => other.IsRightOf(box) || box.IsRightOf(other)));

    /// <summary>A ring in one cell of a grid was written there. A table of answers has one in most.</summary>
    private static List<FoundTickBox> WithoutLoops(List<FoundTickBox> ticks, List<MmBox> boxes)
    {
        bool IsLoopIn(MmBox box)
        {
            var like = boxes.FindAll(other => box.IsLike(other));
            return like.Count >= 4
                && 2 * like.Count(other => ticks.Exists(tick => other.Contains(tick.Box))) < like.Count;
        }

        return ticks.FindAll(
            tick => !boxes.Exists(box => box.Inflate(Neighbours.SameMm).Contains(tick.Box) && IsLoopIn(box)));
    }

    private bool IsLabel(MmBox box, HashSet<MmBox> marked)
    {
        var beside = Boxes.FindAll(other => other != box && other.Overlaps(box.Inflate(2 * Neighbours.SameMm)));
        var above = beside.FindAll(other => box.InColumnWith(other));
        var level = beside.FindAll(other => box.InRowWith(other));
        var isRowMarked = Boxes.Where(other => box.InRowWith(other)).All(marked.Contains);
        if (IsFilled)
        {
            return isRowMarked && above.Exists(other => box.Height < 0.7 * other.Height);
        }

        // Where people wrote settles it. Their strokes stray into a prompt's box too, but only a little.
        var writing = stack.WritingIn(box.Inflate(-0.8));
        if (stack.Count > 1 && writing >= LeastInk
            && beside.TrueForAll(other => 3 * writing > stack.WritingIn(other.Inflate(-0.8))))
        {
            return false;
        }

        var isColumnMarked = Boxes.Where(other => box.InColumnWith(other)).All(marked.Contains);
        var unmarkedLike = Boxes.Count(other => box.IsLike(other) && !marked.Contains(other));
        if (stack.Count > 1 && !isRowMarked && !isColumnMarked && unmarkedLike > marked.Count)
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
