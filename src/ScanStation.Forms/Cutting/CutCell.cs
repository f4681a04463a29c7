using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Cutting;

/// <summary>A cell cut upright at 300 DPI: its box, grown to hold any strokes that cross its rules.</summary>
/// <param name="Quad">Its box in the scan.</param>
/// <param name="TopLeft">Where the crop's corner lies on the page.</param>
internal sealed record CutCell(
    Cell Cell, Quad Quad, ColourPart Image, CellInk Ink, MmPoint TopLeft, Wholeness Wholeness, DoubtKind? Doubt)
{
    public Region Strokes => Ink.Strokes;

    public bool IsEmpty => Strokes.Area == 0;

    public bool IsWhole => Wholeness == Wholeness.Whole;

    /// <summary>Why a person should look at the crop, whatever its ink spells; null where it is sound.</summary>
    public DoubtKind? Flaw => Wholeness switch
    {
        Wholeness.CutOff => DoubtKind.OffTheScan,
        Wholeness.Torn or Wholeness.Faded or Wholeness.Gapped => DoubtKind.RuleMissing,
        _ => Doubt,
    };

    /// <summary>
    /// Its flaw once a person has erased or brought back ink: a doubt goes with the marks that raised it.
    /// </summary>
    public DoubtKind? FlawAfterRepair(Region ink)
    {
        const double leastErased = 0.1;
        var (x, y) = (BoxWindow.Pixels(Cell.Box.X - TopLeft.X), BoxWindow.Pixels(Cell.Box.Y - TopLeft.Y));
        var box = new PixelBox(x, y, BoxWindow.Pixels(Cell.Box.Width), BoxWindow.Pixels(Cell.Box.Height));
        var isCured = ink.Area == 0 || Doubt switch
        {
            DoubtKind.MarkApart => !Overruns.HasMarkApart(Components.Of(ink).ConvertAll(mark => mark.Box), Cell),

            DoubtKind.InkRemoved => ink.Without(Strokes).Area > 0,

            // The letter checks judge what is left.
            DoubtKind.Scribbled or DoubtKind.OtherPen =>
                Strokes.Without(ink).Area >= leastErased * Strokes.Area,
            _ => Strokes.Without(ink).Area > 0 && ink.Clip(box).Area == ink.Area,
        };
        return IsWhole && isCured ? null : Flaw;
    }
}
