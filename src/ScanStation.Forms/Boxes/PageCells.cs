using ScanStation.Forms.Designs;
using ScanStation.Forms.Stacking;

namespace ScanStation.Forms.Boxes;

/// <summary>
/// The cells of a page: where people wrote, in a box or not. A page can be read in more than one way, and the number of
/// prompts then chooses.
/// </summary>
internal sealed class PageCells
{
    private const int FewestOfGrid = 4;

    // What is left aside this near to the edge is a shadow or a fold, and not worth a warning.
    private const double MarginMm = 25;

    private static readonly Kind[] Selections =
    [
        Kind.Plain | Kind.Odd | Kind.Unwritten,
        Kind.Plain | Kind.Odd,
        Kind.Plain | Kind.Unwritten,
        Kind.Plain,
        Kind.Plain | Kind.Odd | Kind.Unwritten | Kind.Aside,
        Kind.Plain | Kind.Odd | Kind.Aside,
    ];

    private readonly SheetStack stack;
    private readonly MmBox paper;
    private readonly OpenWriting writing;

    public PageCells(SheetStack stack, MmBox paper)
    {
        (this.stack, this.paper, Boxes) = (stack, paper, new PageBoxes(stack, paper));
        writing = new OpenWriting(stack, [.. Boxes.Cells, .. Boxes.Changing, .. Ticks], paper);
        IsFilled = Boxes.IsFilled || (stack.Count == 1 && Boxes.Cells.Count == 0);

        // A frame with print in it may be no cell, but hold many.
        var unframed = Boxes.Cells.FindAll(box => !Boxes.HasMarks(box) || Boxes.Cells.Count(box.IsLike) > 1);
        var inFrames = unframed.Count == Boxes.Cells.Count
            ? writing
            : new OpenWriting(stack, [.. unframed, .. Ticks], paper);
        List<(MmBox Box, Kind Kind)>[] groupings =
        [
            Grouped(Boxes.Cells, writing, Grouping.Usual),
            Grouped(unframed, inFrames, Grouping.Usual),
            Grouped(unframed, inFrames, Grouping.Lines),
            Grouped(unframed, inFrames, Grouping.Letters),
            Grouped(Guides.JoinLines(Boxes.Cells), writing, Grouping.Paragraphs),
        ];
        Layouts =
        [
            .. from cells in groupings
               from selection in Selections
               select cells.FindAll(cell => selection.HasFlag(cell.Kind)).ConvertAll(cell => cell.Box),
        ];
        LeftAside = groupings[0]
            .FindAll(cell => cell.Kind == Kind.Aside && paper.Inflate(-MarginMm).Contains(cell.Box.Centre))
            .ConvertAll(cell => cell.Box);
    }

    [Flags]
    private enum Kind
    {
        Plain = 1,

        /// <summary>Few others have its size.</summary>
        Odd = 2,

        /// <summary>Like the cells that people wrote in, but left empty.</summary>
        Unwritten = 4,

        /// <summary>Probably for a name, a date or a note.</summary>
        Aside = 8,
    }

    public PageBoxes Boxes { get; }

    /// <summary>Whether it is a single sheet that somebody has written on, or may have.</summary>
    public bool IsFilled { get; }

    /// <summary>The ways to read it, the likeliest first. Every page has as many.</summary>
    public List<List<MmBox>> Layouts { get; }

    /// <summary>The boxes and pieces of writing that the likeliest layout leaves out.</summary>
    public List<MmBox> LeftAside { get; }

    /// <summary>Where a machine printed something else on each sheet.</summary>
    public List<MmBox> Changing => [.. writing.Changing, .. Boxes.Changing];

    private IEnumerable<MmBox> Ticks => Boxes.TickBoxes.Select(tick => tick.Box);

    /// <summary>A table of tick boxes rules off its questions, and the room beside each tick box.</summary>
    private bool IsInRowOfAnswers(MmBox box) =>
        Ticks.Count(tick => tick.Y > box.Y && tick.Bottom < box.Bottom && box.Height < 3 * tick.Height) >= 2;

    private List<(MmBox Box, Kind Kind)> Grouped(List<MmBox> boxes, OpenWriting outside, Grouping grouping)
    {
        var (areas, open) =
            (outside.Areas(grouping.GapMm), new OpenCells(stack, [.. boxes, .. Ticks, .. Changing], paper));
        var isBlank = areas.Count == 0 && boxes.Count + Boxes.TickBoxes.Count == 0;
        var unruled = isBlank ? open.OfBlank() : open.Around(areas, grouping);
        var written = boxes.FindAll(Boxes.IsWritten);
        var isMostlyOpen = 2 * unruled.Sum(stack.WritingIn) >= written.Sum(stack.WritingIn);
        var grid = boxes.Select(box => boxes.FindAll(box.IsLike)).MaxBy(like => like.Count) ?? [];

        bool IsHeading(MmBox box) => grid.Count >= 2 * FewestOfGrid && !grid.Contains(box) && box.Height < 14
            && box.Width > 2 * box.Height && box.Bottom < grid.Min(cell => cell.Y) + Neighbours.SameMm;
        Kind OfBox(MmBox box) => IsHeading(box) || IsInRowOfAnswers(box) ? Kind.Aside
            : written.Count + areas.Count > 0 && !written.Contains(box) && !IsFilled
                ? written.Exists(box.IsLike) ? Kind.Unwritten : Kind.Aside
            : boxes.Count(box.IsLike) < FewestOfGrid ? Kind.Odd : Kind.Plain;
        Kind OfOpen(MmBox cell) =>
            isMostlyOpen || (cell.Width >= Grouping.Usual.ParagraphMm && stack.WritingIn(cell) > 5_000)
            ? unruled.Count(other => other.Area > 5 * cell.Area) > unruled.Count / 3 ? Kind.Odd : Kind.Plain
            : Kind.Aside;
        return [.. boxes.Select(box => (box, OfBox(box))), .. unruled.Select(cell => (cell, OfOpen(cell)))];
    }
}
