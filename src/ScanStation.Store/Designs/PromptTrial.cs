using System.Numerics.Tensors;
using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Handwriting;
using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Learning;
using ScanStation.Imaging;

namespace ScanStation.Store.Designs;

/// <summary>
/// Reads an import's own sheets by its design, and holds the prompts against the handwriting on them.
/// </summary>
internal static class PromptTrial
{
    private const int SheetsOfEachPage = 3;

    /// <summary>
    /// A missed or a false cell shifts the prompts from there on. A slip in a prompt spoils only its own.
    /// </summary>
    private const int RunLength = 8;
    private const int MostInRun = 4;
    private const int FewestMoved = 2;
    private const double MostOfPage = 0.34;

    /// <summary>By this much a cell may look more like one with another prompt than like any with its own.</summary>
    private const double MostLead = 0.08;

    /// <summary>Adds a warning for single prompts that do not fit.</summary>
    /// <exception cref="FormException">The sheets contradict the design.</exception>
    public static ImportedDesign Check(ImportedDesign imported)
    {
        var (design, blanks, _, _) = imported;
        var (trial, warnings) = (new DesignTrial(design, page => blanks[page]), imported.Warnings.ToList());
        foreach (var (page, files) in design.Pages.Zip(imported.FilledSheets).Where(page => page.Second.Count > 0))
        {
            var tried = files.Take(SheetsOfEachPage).AsParallel().AsOrdered().Select(file =>
            {
                using var scan = file.Read();
                return trial.Read($"{file.Name}", scan);
            }).ToList();
            if (tried.TrueForAll(sheet => sheet is { Page: null, Problem.Kind: not ReasonKind.DoubtfulPage }))
            {
                throw new FormException(Say.OwnSheetNotFound(files[0].Name));
            }

            var read = tried.FindAll(sheet => sheet.Page == page);
            var (cells, unlike) = Judge(read);
            var named = Message.List(unlike.Select(cell => Say.WithColon(cell.Id, cell.Text)), most: 5);

            // A prompt that people write badly is one piece of evidence, however often it is asked.
            static int PromptsOf(IEnumerable<Cell> some) => some.DistinctBy(cell => cell.Text).Count();
            var runs = cells.Select((_, i) => cells.Skip(i).Take(RunLength).Where(unlike.Contains));
            var inRun = runs.Select(PromptsOf).DefaultIfEmpty().Max();

            // Where each prompt is repeated along a row, a shift spoils only one cell of each.
            var unlikeRepeats = unlike.Count(cell => Segmenter.Alignable(cell.Text) is null);
            var isShifted = unlikeRepeats > Math.Max(MostInRun, cells.Count / 30)
                || PromptsOf(unlike.Where(cell => FitsPromptNearby(cell, page, read))) >= FewestMoved;
            if (read.Count > 1
                && (isShifted || inRun > MostInRun || (unlike.Count > MostOfPage * cells.Count && unlike.Count != 2)))
            {
                throw new FormException(Say.PromptsContradicted(page.Page, unlike.Count, cells.Count, named));
            }

            warnings.AddRange(unlike.Take(1)
                .Select(_ => Say.AboutPage(Say.NumberedPage(page.Page), Say.PromptsUnlikeWriting(named))));
        }

        return imported with { Warnings = warnings };
    }

    /// <returns>The cells that could be judged, in order, and those that most sheets contradict.</returns>
    private static (List<Cell> Judged, List<Cell> Unlike) Judge(List<TriedSheet> sheets)
    {
        var cells = sheets.SelectMany(sheet => sheet.Cells).Where(cut => cut is { Ink: not null, Cell.Text: not null })
            .GroupBy(cut => cut.Cell, cut => cut.Ink!)
            .ToList();
        var isArabic = cells.ToLookup(cell => Segmenter.Alignable(cell.Key.Text) is not null);
        var looks = isArabic[false].ToDictionary(cell => cell.Key, LookOf);
        bool? IsUnlike(IGrouping<Cell, byte[]> cell) => looks.ContainsKey(cell.Key)
            ? IsUnlikeItsRepeats(cell.Key, looks)
            : 2 * cell.Count(ink => IsUnlikeItsText(cell.Key, ink)) > sheets.Count;
        var verdicts = cells.AsParallel().AsOrdered().Select(cell => (Cell: cell.Key, IsUnlike: IsUnlike(cell)))
            .ToList();
        return (
            [.. verdicts.Where(verdict => verdict.IsUnlike is not null).Select(verdict => verdict.Cell)],
            [.. verdicts.Where(verdict => verdict.IsUnlike == true).Select(verdict => verdict.Cell)]);
    }

    /// <summary>Whether every sheet shows there what another cell nearby asks for.</summary>
    private static bool FitsPromptNearby(Cell cell, DesignPage page, List<TriedSheet> sheets)
    {
        var inks = sheets.SelectMany(sheet => sheet.Cells).Where(cut => cut.Cell == cell).Select(cut => cut.Ink)
            .OfType<byte[]>().ToList();
        var place = page.Cells.ToList().IndexOf(cell);
        return page.Cells.Where((other, i) => Math.Abs(i - place) <= 2 && other.Text != cell.Text
            && Segmenter.Alignable(other.Text) is not null)
            .Any(other =>
            inks.Count(ink => !IsUnlikeItsText(other, ink) && IsUnlikeItsText(cell, ink)) == sheets.Count);
    }

    private static bool IsUnlikeItsText(Cell cell, byte[] ink)
    {
        var found = Segmenter.Segment(ImageFile.ReadGreyPng(ink), cell.Text, cell.Part == Part.Unligative);
        var words = found.Segments.Where(segment => segment.Level == SegmentLevel.Word).ToList();
        return cell.Part == Part.Unligative
            ? 2 * words.Count(word => word.Doubts.Count > 0) > words.Count
            : found.Doubts.Count > 0;
    }

    /// <summary>In any script, cells with one prompt look alike. Null for a prompt that is asked only once.</summary>
    private static bool? IsUnlikeItsRepeats(Cell cell, Dictionary<Cell, float[]> looks)
    {
        var others = looks.Where(other => other.Key != cell)
            .ToLookup(
                other => other.Key.Text == cell.Text,
                other => TensorPrimitives.CosineSimilarity<float>(looks[cell], other.Value));
        return others[true].Any() && others[false].Any()
            ? others[false].Max() - others[true].Order().ElementAt(others[true].Count() * 3 / 4) > MostLead
            : null;
    }

    private static float[] LookOf(IEnumerable<byte[]> inks)
    {
        var look = new float[EdgeDirections.Count];
        foreach (var writing in inks.Select(ink => InkFinder.Find(ImageFile.ReadGreyPng(ink)))
            .Where(writing => writing.Area > 0))
        {
            TensorPrimitives.Add(look, EdgeDirections.Of(Region.Union(writing.Bodies)), look);
        }

        return look;
    }
}
