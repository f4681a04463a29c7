using ScanStation.Forms.Designs;
using ScanStation.Forms.Inks;

namespace ScanStation.Forms.Cutting;

/// <summary>A cell's box in a window, and the marks that it has been given.</summary>
internal sealed class CellMarks(Cell cell, PixelBox box)
{
    /// <summary>A tail from next door reaches this far in at most.</summary>
    private const double DeepestTailMm = 4;

    public PixelBox Box => box;

    /// <summary>The middle, which a cell's own writing reaches and its neighbours' seldom does.</summary>
    public PixelBox Core { get; } =
        box.Inflate(-Math.Min(BoxWindow.Pixels(DeepestTailMm), Math.Min(box.Width, box.Height) / 4));

    /// <summary>Whether its text has full stops or the like, which stand apart and are as small as dust.</summary>
    public bool HasPunctuation { get; } = cell.Text?.Any(char.IsPunctuation) ?? cell.Part == Part.Unligative;

    /// <summary>Whether it asks for one word or less, whose parts stand close together.</summary>
    public bool IsOneWord { get; } =
        cell.Part != Part.Unligative && cell.Text?.Any(c => char.IsWhiteSpace(c) || char.IsPunctuation(c)) == false;

    public List<Blot> Marks { get; } = [];

    public DoubtKind? Doubt { get; set; }

    /// <summary>Whether another cell is the next in its row.</summary>
    public bool IsBeside(CellMarks other) =>
        other.Box.Y < box.CentreY && other.Box.Bottom > box.CentreY && IsNear(other);

    public bool IsNear(CellMarks other) => other.Box.GapTo(box) <= BoxWindow.Pixels(2 * DeepestTailMm);

    /// <summary>The paper between a mark and its nearest stroke, in pixels; infinite while it has none.</summary>
    public double GapTo(Blot mark) => Marks.Where(stroke => !stroke.IsSpeck)
        .OrderBy(stroke => stroke.Box.GapTo(mark.Box))
        .Take(3)
        .Select(stroke => stroke.GapTo(mark))
        .DefaultIfEmpty(double.PositiveInfinity)
        .Min();
}
