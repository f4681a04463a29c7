using ScanStation.Forms.Answers;
using ScanStation.Forms.Cutting;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Inks;
using ScanStation.Forms.Mending;

namespace ScanStation.Forms;

/// <summary>Everything on a scanned page whose design and place are known.</summary>
/// <param name="Notes">Shortcomings of the scan that did not stop it from being read.</param>
/// <param name="Damage">Why the page should be scanned again; null where its writing is all there, or nearly.</param>
internal sealed record PageReading(
    PageMatch Match, IReadOnlyList<CutCell> Cells, IReadOnlyList<ReadAnswer> Answers, IReadOnlyList<Message> Notes,
    PageReason? Damage)
    : IDisposable
{
    /// <summary>
    /// Raised whenever crops or answers change, or a new check must see every page. Writers are then held until their
    /// pages are read again.
    /// </summary>
    public const int Version = 3;

    public Hue PenHue { get; private init; }

    /// <summary>Cuts the cells and reads the tick boxes. Streaks and folds are mended in the scan itself.</summary>
    public static PageReading Of(Scan scan, PageMatch match)
    {
        var (known, placement, _, _) = match;
        Cell WithText(Cell cell) =>
            match.Texts?.GetValueOrDefault(cell.Id) is { } text ? cell with { Text = text } : cell;
        bool IsRuleOrEdge(MmPoint place) =>
            known.Blank.HasPrintNear(place) || !known.Page.Paper.Inflate(-2).Contains(place);
        var hadFold = Folds.Remove(scan.Image, placement, known.Page, known.Blank);
        var hadStreak = Streaks.Remove(scan.Image, point => IsRuleOrEdge(placement.ToPaper(point)));
        using var cutter = new CellCutter(scan.Image, placement, CellBlock.Of(known));
        var cut = cutter.Cut().ToDictionary(cell => cell.Cell.Id);
        List<CutCell> cells = [.. known.Page.Cells.Select(cell => cut[cell.Id] with { Cell = WithText(cell) })];
        var answers = new AnswerReader(scan.Image, match, cutter.Pen).Read();
        var faults = new ScanFaults(scan, match);
        return new PageReading(match, cells, answers, faults.Notes(hadStreak, hadFold), faults.Damage(cells))
        {
            PenHue = cutter.Pen.Hue,
        };
    }

    public void Dispose()
    {
        foreach (var cell in Cells)
        {
            cell.Image.Whole.Dispose();
        }
    }
}
