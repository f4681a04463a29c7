using ScanStation.Forms.Inks;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Cutting;

/// <summary>A block of cells as one scan shows it: upright, evenly lit, and with its print erased.</summary>
internal sealed class BlockInk : IDisposable
{
    private readonly LentImage grey;
    private bool isHandedOver;

    public BlockInk(ColourImage scan, Placement placement, CellBlock block)
    {
        Block = block;
        var colour = block.Window.Sample(scan, placement);
        var tinted = Markers.In(colour, block.Print.Covers);
        using var plain = tinted.Count > 0 ? Markers.Without(colour, tinted) : null;
        grey = new LentImage(colour.Width, colour.Height);
        var lightness = PaperBalance.Lightness(plain ?? colour, grey.Image);
        block.Window.ClearOutside(scan, placement, lightness);

        Wholeness WholenessOf(CellOutline outline, int i) =>
            placement.Of(block.Cells[i].Box.Inflate(-0.5)).Corners().All(scan.Contains)
                ? outline.In(lightness)
                : Wholeness.CutOff;
        Outlines = [.. block.Outlines.Select(WholenessOf)];
        Patch = new InkPatch(colour, lightness, PenMarks.Find(lightness, block.Print), tinted);
    }

    public CellBlock Block { get; }

    public InkPatch Patch { get; }

    /// <summary>One for each cell.</summary>
    public IReadOnlyList<Wholeness> Outlines { get; }

    /// <summary>Gives the marks to the cells, in the block's order.</summary>
    public List<CellMarks> Share(Pen pen)
    {
        var parts = pen.WithoutShowThrough(Patch).ConvertAll(mark => pen.Part(mark, Patch));
        List<Blot> written = [.. parts.SelectMany(part => part.Own)];
        var cells = new MarkOwners(Block, Patch.Lightness).Share(written);
        List<Blot> foreign = [.. parts.SelectMany(part => part.Foreign)];
        if (foreign.Count == 0)
        {
            return cells;
        }

        // Where the page's pen wrote next to nothing, the writer may have changed pens.
        var withForeign = new MarkOwners(Block, Patch.Lightness).Share([.. written, .. foreign]);
        CellMarks Choose(CellMarks own, CellMarks any)
        {
            any.Doubt = DoubtKind.OtherPen;
            return 4 * own.Marks.Sum(mark => mark.CoreArea) < any.Marks.Sum(mark => mark.CoreArea) ? any : own;
        }

        return [.. cells.Zip(withForeign, Choose)];
    }

    /// <summary>The cells' marks, and the strokes so near them that they may be more of their writing.</summary>
    public IEnumerable<Blot> MarksNear(List<CellMarks> cells)
    {
        var reach = BoxWindow.Pixels(MarkOwners.LetterGapMm);
        bool IsNear(Blot mark, CellMarks cell) => cell.Box.GapTo(mark.Box) <= reach && cell.GapTo(mark) <= reach;
        var leaving = Patch.Marks.Where(mark => !mark.IsSpeck && mark.ReachesEdgeOf(Patch.Lightness));
        return cells.SelectMany(cell => cell.Marks)
            .Concat(leaving.Where(mark => cells.Exists(cell => IsNear(mark, cell))));
    }

    /// <summary>A part of its colour picture. Whoever takes one disposes of that picture.</summary>
    public ColourPart HandOver(PixelBox box)
    {
        isHandedOver = true;
        return new ColourPart(Patch.Colour, box);
    }

    public void Dispose()
    {
        grey.Dispose();
        if (!isHandedOver)
        {
            Patch.Colour.Dispose();
        }
    }
}
