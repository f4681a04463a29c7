using ScanStation.Forms.Cutting;
using ScanStation.Forms.Finding;
using ScanStation.Imaging.Filters;

namespace ScanStation.Forms;

/// <summary>Says in words what is wrong with the scan of a known page, and what would cure it.</summary>
internal sealed class ScanFaults(Scan scan, PageMatch match)
{
    /// <summary>Up to this share of the cells may run off the scan. They are flagged, and the rest are read.</summary>
    private const double MostCutOff = 0.25;

    // Where more cells than this share have lost both rules and writing, a piece of the sheet is gone.
    private const double MostVanished = 0.02;

    // In black and white, strokes that are scanned coarser than this break up. A fax has 98 lines to the inch.
    private const double LeastOneBitDpi = 140;

    // A one-bit page has specks and printed dots smaller than this, unless a filter has taken them with the writer's
    // dots.
    private const double SmallestDotMm = 0.45;
    private const int FewestMarks = 100;

    public List<Message> Notes(bool hadStreak, bool hadFold)
    {
        var dpi = Math.Round(Dpi() / 10) * 10;
        (bool Holds, Message Note)[] notes =
        [
            (Dpi() < 295, Say.LowResolution(dpi)),
            (!HasColour(), Say.NoColour),
            (hadStreak, Say.StreakRemoved),
            (hadFold, Say.FoldRemoved),
            (match.Placement.IsMirrored, Say.WasMirrored),
            (IsA4OnLetter(), Say.CutToLetterSize),
        ];
        return [.. notes.Where(note => note.Holds).Select(note => note.Note)];
    }

    public PageReason? Damage(List<CutCell> cells)
    {
        var torn = cells.FindAll(
            cell => cell is { Wholeness: Wholeness.Torn } or { Wholeness: Wholeness.Faded, IsEmpty: true });
        if (torn.Exists(cell => cell.Wholeness == Wholeness.Torn) || torn.Count > MostVanished * cells.Count)
        {
            return new PageReason(ReasonKind.DamagedPage, Say.RulesTorn(Named(torn)));
        }

        var cutOff = cells.FindAll(cell => cell.Wholeness == Wholeness.CutOff);
        var cure = IsA4OnLetter() ? Say.SetScannerToA4 : Say.ScanWholeSheet;
        return cutOff.Count > MostCutOff * cells.Count
            ? new PageReason(ReasonKind.DamagedPage, Say.CellsCutOff(Named(cutOff), cure))
            : HarmOfCopier();
    }

    private static Message Named(List<CutCell> cells) =>
        Message.List(cells.Select(cell => cell.Cell.Id), most: 5);

    /// <summary>
    /// Printers shrink a page by up to a tenth, so the file's own figure is taken where it is plausible.
    /// </summary>
    private double Dpi()
    {
        const double smallestPrint = 0.88;
        var measured = match.Placement.Dpi;
        var stated = scan.Resolution is var (across, down) ? Math.Min(across, down) : 300;
        return measured / stated is >= smallestPrint and <= 1 / smallestPrint ? stated : measured;
    }

    private PageReason? HarmOfCopier()
    {
        var cause = !OneBit.Is(scan.Image) ? null
            : Dpi() < LeastOneBitDpi ? Say.FaxQuality(Math.Round(Dpi()))
            : IsDespeckled() ? Say.Despeckled
            : null;
        return cause is null ? null : new PageReason(ReasonKind.DamagedPage, cause);
    }

    private bool IsDespeckled()
    {
        // A grey copy of a whole A3 page would raise the peak of memory by a tenth.
        const int bandRows = 64;
        var bands = Enumerable.Range(0, scan.Image.Height).Chunk(bandRows);
        var marks = Components.Of(Region.Union(bands.Select(InkIn)));
        var smallest = SmallestDotMm / Resolution.MmPerInch * match.Placement.Dpi;
        var small = marks.Count(mark => Math.Max(mark.Box.Width, mark.Box.Height) < smallest);
        return small == 0 && marks.Count >= FewestMarks;
    }

    private Region InkIn(int[] rows)
    {
        using var band = scan.Image.Crop(new PixelBox(0, rows[0], scan.Image.Width, rows.Length));
        return Region.DarkerThan(band.ToGrey(), GreyImage.White).Offset(0, rows[0]);
    }

    private bool IsA4OnLetter()
    {
        const double lostMm = 5;
        var (page, image) = (match.Known.Page, scan.Image);
        static bool HasShape(double width, double height, double aspect) =>
            Math.Abs(Math.Max(width, height) / Math.Min(width, height) - aspect) < 0.01;

        return HasShape(page.WidthMm, page.HeightMm, 297 / 210.0) && HasShape(image.Width, image.Height, 11 / 8.5)
            && !page.Paper.Inflate(-lostMm).Sides.All(
                side => image.Contains(match.Placement.Transform.ToScan(side.Middle)));
    }

    private bool HasColour()
    {
        const int step = 97 * ColourImage.Channels;
        var pixels = scan.Image.Pixels;
        for (var i = 0; i < pixels.Length; i += step)
        {
            if (pixels[i] != pixels[i + 1] || pixels[i] != pixels[i + 2])
            {
                return true;
            }
        }

        return false;
    }
}
