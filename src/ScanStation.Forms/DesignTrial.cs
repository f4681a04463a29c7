using ScanStation.Forms.Answers;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Placing;
using ScanStation.Imaging;

namespace ScanStation.Forms;

/// <param name="Ink">A PNG picture; null for an empty cell.</param>
internal sealed record TriedCell(Cell Cell, byte[]? Ink, DoubtKind? Flaw);

/// <summary>What a design makes of one sheet.</summary>
/// <param name="Page">Null where none of its pages fits.</param>
/// <param name="Problem">Why the sheet would go to review.</param>
internal sealed record TriedSheet(
    string Name, DesignPage? Page, PageReason? Problem, IReadOnlyList<TriedCell> Cells,
    IReadOnlyList<ReadAnswer> Answers);

/// <summary>Reads a few sheets with a design that is not stored yet, and keeps nothing of them.</summary>
internal sealed class DesignTrial(Design design, Func<DesignPage, Blank> blankOf)
{
    public const int MostSheets = 12;

    private readonly PageFinder finder =
        new([.. design.Pages.Select(page => new KnownPage("", design, page, () => blankOf(page)))], _ => null);

    /// <summary>Of the first <see cref="MostSheets"/> frames.</summary>
    public List<TriedSheet> Read(IEnumerable<(string Name, string Path)> files)
    {
        var sheets = new List<TriedSheet>();
        foreach (var (name, path) in files)
        {
            try
            {
                var file = ImageFile.Open(path);
                for (var frame = 0; frame < file.FrameCount && sheets.Count < MostSheets; frame++)
                {
                    using var scan = file.ReadSheet(frame);
                    sheets.Add(Read(file.FrameCount > 1 ? $"{name} ({frame + 1})" : name, scan));
                }
            }
            catch (UnreadableImageException error)
            {
                var reason = new PageReason(ReasonKind.Unreadable, error.Cause());
                sheets.Add(new TriedSheet(name, Page: null, reason, [], []));
            }
        }

        return sheets;
    }

    public TriedSheet Read(string name, Scan scan)
    {
        var search = finder.Find(scan, Overview.Of(scan.Image));
        if (search.Match is not { } match)
        {
            return new TriedSheet(name, Page: null, search.Problem, [], []);
        }

        using var reading = PageReading.Of(scan, match);
        var cells = reading.Cells
            .Select(cut => new TriedCell(cut.Cell, cut.IsEmpty ? null : cut.Ink.ToPng(), cut.Flaw));
        return new TriedSheet(name, match.Known.Page, reading.Damage, [.. cells], reading.Answers);
    }
}
