using ScanStation.Forms.Cutting;
using ScanStation.Forms.Finding;
using ScanStation.Imaging;

namespace ScanStation.Forms;

/// <summary>Everything on a scanned page whose design and place are known.</summary>
/// <param name="Notes">Shortcomings of the scan that did not stop it from being read.</param>
internal sealed record PageReading(
    PageMatch Match, IReadOnlyList<CutCell> Cells, IReadOnlyList<ReadAnswer> Answers, IReadOnlyList<string> Notes)
    : IDisposable
{
    /// <summary>Why some of the writing may be lost; null where every cell is whole.</summary>
    public string? Damage => Cells.Where(cell => !cell.IsWhole).Select(cell => cell.Cell.Id).ToList() switch
    {
        [] => null,
        var ids => $"damaged page: it is torn, folded, covered or cut off at {string.Join(", ", ids.Take(5))}" +
            $"{(ids.Count > 5 ? " and more" : "")}. Scan it again, or accept it in review",
    };

    /// <summary>Cuts the cells and reads the tick boxes. Streaks are mended in the scan itself.</summary>
    public static PageReading Of(Scan scan, PageMatch match)
    {
        var notes = new List<string>();
        if (ResolutionOf(scan, match.Placement.Transform) is var dpi and < 295)
        {
            notes.Add(FormattableString.Invariant($"scanned at about {Math.Round(dpi / 10) * 10} DPI, below 300"));
        }

        if (!HasColour(scan.Image))
        {
            notes.Add("scanned without colour");
        }

        if (Streaks.Remove(scan.Image))
        {
            notes.Add("a streak was removed: clean the scanner's glass");
        }

        var cells = match.Known.Page.Cells.Select(cell => CellCutter.Cut(scan.Image, match, cell));
        return new PageReading(match, [.. cells], AnswerReader.Read(scan.Image, match), notes);
    }

    public void Dispose()
    {
        foreach (var cell in Cells)
        {
            cell.Image.Dispose();
        }
    }

    /// <summary>
    /// Printers shrink a page by up to a tenth, so the file's own figure is taken where it is plausible.
    /// </summary>
    private static double ResolutionOf(Scan scan, PageTransform transform)
    {
        const double smallestPrint = 0.88;
        var measured = Math.Min(transform.Across.Length(), transform.Down.Length()) * Resolution.MmPerInch;
        var stated = scan.Resolution is var (across, down) ? Math.Min(across, down) : 300;
        return measured / stated is >= smallestPrint and <= 1 / smallestPrint ? stated : measured;
    }

    private static bool HasColour(ColourImage image)
    {
        const int step = 97 * ColourImage.Channels;
        var pixels = image.Pixels;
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
