using ScanStation.Forms.Designs;
using ScanStation.Imaging;

namespace ScanStation.Forms.Cutting;

/// <summary>A cell cut upright at 300 DPI: its box, grown to hold any strokes that cross its rules.</summary>
/// <param name="Quad">Its box in the scan.</param>
/// <param name="TopLeft">Where the crop's corner lies on the page.</param>
internal sealed record CutCell(
    Cell Cell, Quad Quad, ColourPart Image, CellInk Ink, MmPoint TopLeft, Wholeness Wholeness, InkDoubt Doubt)
{
    public const string OffTheScan = "the cell runs off the edge of the scan";
    public const string RuleMissing = "part of the cell's rule is missing, so some writing may be too";

    public Region Strokes => Ink.Strokes;

    public bool IsEmpty => Strokes.Area == 0;

    public bool IsWhole => Wholeness == Wholeness.Whole;

    /// <summary>Why a person should look at the crop, whatever its ink spells; null where it is sound.</summary>
    public string? Flaw => (Wholeness, Doubt) switch
    {
        (Wholeness.CutOff, _) => OffTheScan,
        (Wholeness.Torn or Wholeness.Gapped, _) => RuleMissing,
        (_, InkDoubt.Joined) => "its ink is joined to the writing in the next cell",
        (_, InkDoubt.Shared) => "a stroke at its edge may belong to the next cell",
        (_, InkDoubt.RunsOut) => "a stroke runs far out of the cell, and is cut off",
        (_, InkDoubt.EndsOnRule) => "a stroke runs up to the next cell's rule, which may hide its end",
        (_, InkDoubt.Apart) => "a mark stands apart from the writing",
        (_, InkDoubt.Scribbled) => "some of its writing is scribbled out",
        (_, InkDoubt.OtherPen) => "it is written with another pen than the rest of the page",
        _ => null,
    };
}

/// <summary>Why a cell's ink may be more or less than the writer's answer.</summary>
internal enum InkDoubt
{
    None,
    Joined,
    Shared,
    RunsOut,
    EndsOnRule,
    Apart,
    Scribbled,
    OtherPen,
}
