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
        Wholeness.Torn or Wholeness.Gapped => DoubtKind.RuleMissing,
        _ => Doubt,
    };
}
