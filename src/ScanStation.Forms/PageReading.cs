using ScanStation.Forms.Cutting;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Imaging;

namespace ScanStation.Forms;

/// <summary>Everything on a scanned page whose design and place are known.</summary>
/// <param name="Notes">Shortcomings of the scan that did not stop it from being read.</param>
/// <param name="Damage">Why the page should be scanned again; null where its writing is all there, or nearly.</param>
internal sealed record PageReading(
    PageMatch Match, IReadOnlyList<CutCell> Cells, IReadOnlyList<ReadAnswer> Answers, IReadOnlyList<string> Notes,
    string? Damage)
    : IDisposable
{
    /// <summary>Cuts the cells and reads the tick boxes. Streaks are mended in the scan itself.</summary>
    public static PageReading Of(Scan scan, PageMatch match)
    {
        var (known, placement, _, _) = match;
        bool IsRuleOrEdge(MmPoint place) =>
            known.Blank.HasPrintNear(place) || !known.Page.Paper.Inflate(-2).Contains(place);
        var hadStreak = Streaks.Remove(scan.Image, point => IsRuleOrEdge(placement.ToPaper(point)));
        var cut = CuttingPlan.Of(known).Blocks
            .SelectMany(block => CellCutter.Cut(scan.Image, placement, block))
            .ToDictionary(cell => cell.Cell.Id);
        List<CutCell> cells = [.. known.Page.Cells.Select(cell => cut[cell.Id])];
        var faults = new ScanFaults(scan, match);
        return new PageReading(
            match, cells, AnswerReader.Read(scan.Image, match), faults.Notes(hadStreak), faults.Damage(cells));
    }

    public void Dispose()
    {
        foreach (var cell in Cells)
        {
            cell.Image.Dispose();
        }
    }
}
