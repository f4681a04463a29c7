using ScanStation.Forms.Cutting;
using ScanStation.Forms.Designs;
using ScanStation.Imaging;

namespace ScanStation.Intake.Recording;

/// <summary>Tells whether two stored scans show one sheet, and whether anybody wrote on it in between.</summary>
internal sealed class Rescans(Station station, SqliteConnection db)
{
    /// <summary>
    /// A sheet that was written on since keeps this share of its earlier ink. Another sheet has little.
    /// </summary>
    private const double LeastSharedInk = 0.8;

    /// <summary>Less new stroke than this in a cell is a fibre or a fleck.</summary>
    private static readonly int LeastChange = BoxWindow.Pixels(2.5);

    private const int MostCellsSampled = 100;

    /// <summary>The other scans of a page's sheet.</summary>
    public List<Page> Of(Page page) =>
        page.Fingerprint is { } own ? Among(StoredFingerprints.Like(db, page, own), page) : [];

    /// <summary>Those that are in review or set aside.</summary>
    public List<Page> UnsettledOf(Page page) =>
        page.Fingerprint is { } own ? Among(StoredFingerprints.UnsettledLike(db, page, own), page) : [];

    /// <summary>With too little ink to know a sheet by, it is one only if nothing differs.</summary>
    public bool AreOneSheet(Page page, Page other)
    {
        if (page.Fingerprint is not { } own || other.Fingerprint is not { } theirs)
        {
            return Differences(page, other).Count == 0;
        }

        var likeness = InkFingerprint.Likeness(own, theirs);
        return likeness >= InkFingerprint.SameSheet
            || (likeness >= InkFingerprint.PerhapsSameSheet && SharedInk(page, other) >= LeastSharedInk);
    }

    /// <summary>The questions and then the cells in which two scans differ.</summary>
    public List<string> Differences(Page page, Page other)
    {
        var answers =
            AnswersOf(page).Join(AnswersOf(other), one => one.Field, one => one.Field, (one, same) => (one, same));
        return
        [
            .. answers.Where(both => Differ(both.one, both.same)).Select(both => both.one.Field),
            .. CellsOf(page, other).Where(cell => cell.IsChanged).Select(cell => cell.Id),
        ];
    }

    private List<Page> Among(List<string> ids, Page page) =>
        [.. ids.Where(id => id != page.Id).Select(id => PageRows.Find(db, id)!)
            .Where(other => AreOneSheet(page, other))];

    private static bool Differ(ScannedAnswer one, ScannedAnswer other)
    {
        // Whoever passed an unclear mark saw one scan of it, and the next may be unclear in another way.
        var isPassed = one is { Field: Choice.ConsentField, Doubt: not null }
            && (one.Value ?? other.Value) == Choice.Agreement;
        return !one.IsHidden && !other.IsHidden && (isPassed || (one.Read, one.Doubt) != (other.Read, other.Doubt));
    }

    private List<ScannedAnswer> AnswersOf(Page page) =>
    [
        .. db.Rows("SELECT Field, Value, ReadValue, Doubt FROM Answers WHERE PageId = $1", page.Id)
            .Select(row => new ScannedAnswer(
                row.GetString(0), row.GetValue(1) as string, row.GetValue(2) as string, row.GetJson<Doubt>(3),
                page.IsDamaged)),
    ];

    /// <summary>The larger share of one scan's ink that the other shows too; 0 where either's crops are gone.</summary>
    private double SharedInk(Page page, Page other)
    {
        var cells = CellsOf(page, other).Take(MostCellsSampled).ToList();
        static double Share(IEnumerable<InkOnOneScan> scan) =>
            1 - (scan.Sum(cell => cell.Unmatched.Sum(stroke => stroke.Area)) + 1.0) / (scan.Sum(cell => cell.Area) + 1);

        return Math.Max(Share(cells.Select(cell => cell.First)), Share(cells.Select(cell => cell.Second)));
    }

    /// <summary>Those that both scans show whole.</summary>
    private IEnumerable<ComparedCell> CellsOf(Page page, Page other)
    {
        var (ours, theirs) = (CropsOf(page), CropsOf(other));
        var theirBoxes = station.Designs.PageOf(other)?.Page.Cells.Select(cell => (cell.Id, cell.Box)).ToHashSet();
        foreach (var cell in station.Designs.PageOf(page)?.Page.Cells ?? [])
        {
            if (theirBoxes?.Contains((cell.Id, cell.Box)) == true
                && Read(ours.GetValueOrDefault(cell.Id)) is { } first
                && Read(theirs.GetValueOrDefault(cell.Id)) is { } second)
            {
                var box = new PixelBox(0, 0, BoxWindow.Pixels(cell.Box.Width), BoxWindow.Pixels(cell.Box.Height));
                yield return new ComparedCell(
                    cell.Id,
                    new InkOnOneScan(first.Ink.Area, CellComparison.StrokesOnlyOn(first, second, box)),
                    new InkOnOneScan(second.Ink.Area, CellComparison.StrokesOnlyOn(second, first, box)));
            }
        }
    }

    private Dictionary<string, Crops> CropsOf(Page page) => db
        .Rows("SELECT Cell, Ink, Image, Flaw FROM Samples WHERE PageId = $1", page.Id)
        .Where(
            row => row.IsDBNull(3) || row.GetNamed<DoubtKind>(3) is not (DoubtKind.OffTheScan or DoubtKind.RuleMissing))
        .ToDictionary(row => row.GetString(0), row => new Crops(row.GetString(1), row.GetString(2)));

    /// <summary>Null for a crop that is lost, which 'verify' reports.</summary>
    private ScannedCell? Read(Crops? crops)
    {
        try
        {
            return crops is null
                ? null
                : ScannedCell.Of(
                    ImageFile.ReadGrey(station.PathOf(crops.Ink)), ImageFile.ReadGrey(station.PathOf(crops.Image)));
        }
        catch (Exception error)
            when (error is FileNotFoundException or DirectoryNotFoundException or UnreadableImageException)
        {
            return null;
        }
    }

    private sealed record Crops(string Ink, string Image);

    private sealed record ScannedAnswer(string Field, string? Value, string? Read, Doubt? Doubt, bool IsPageDamaged)
    {
        /// <summary>A consent box that is covered on a sound page was covered on purpose.</summary>
        public bool IsHidden =>
            Doubt?.Kind == DoubtKind.BoxOutOfSight && (Field != Choice.ConsentField || IsPageDamaged);
    }

    /// <param name="Unmatched">The strokes that the other scan lacks.</param>
    private sealed record InkOnOneScan(int Area, List<Region> Unmatched);

    private sealed record ComparedCell(string Id, InkOnOneScan First, InkOnOneScan Second)
    {
        public bool IsChanged =>
            First.Unmatched.Concat(Second.Unmatched)
                .Sum(stroke => Math.Max(stroke.Box.Width, stroke.Box.Height)) >= LeastChange;
    }
}
