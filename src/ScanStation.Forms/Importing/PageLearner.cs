using ScanStation.Forms.Cutting;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Importing;

/// <summary>Learns the pages of one design, each from one or several sheets of it.</summary>
internal sealed class PageLearner
{
    /// <summary>More sheets than this add nothing but time.</summary>
    private const int MostSheets = 12;

    private readonly List<LearntPage> earlier = [];

    public LearntPage Learn(IReadOnlyList<SheetFile> all)
    {
        // A sheet with the usual number of crossings is neither cut off nor another page.
        var usual = all.Select(sheet => sheet.Crossings).Order().ElementAt(all.Count / 2);
        var sheets = all.OrderBy(sheet => Math.Abs(sheet.Crossings - usual)).Take(MostSheets).ToList();
        var (frame, like, first) = Flatten(sheets[0]);
        var paper = new MmBox(0, 0, frame.WidthMm, frame.HeightMm);

        var laid = LayOnto(first, paper, sheets);
        var stack = new SheetStack([.. laid.Select(sheet => sheet.Flat)]);
        var contents = new PageContents(stack, paper);
        var page = Describe(frame, stack, contents, like);
        var strangers = sheets.Except(laid.Select(sheet => sheet.File)).Concat(Strangers(page, laid)).ToList();
        page = page with
        {
            Doubts = ImportCheck.DoubtsOf(sheets, strangers, stack, contents),
            SourceFingerprint = page is { IsFilled: true, Cells.Count: > 0 }
                ? FingerprintOf(sheets[0], frame, page)
                : null,
        };
        earlier.Add(page);
        return page;
    }

    private static byte[]? FingerprintOf(SheetFile sheet, PageFrame frame, LearntPage page)
    {
        using var scan = sheet.Read();
        var known = page.AsKnownPage();
        using var cutter =
            new CellCutter(scan.Image, known.Rules.Refine(scan.Image, frame.Placement), CellBlock.Of(known));
        var cells = cutter.Cut();
        cells.ForEach(cell => cell.Image.Whole.Dispose());
        return InkFingerprint.Of(known.Page, cells);
    }

    /// <summary>Variants can only be told apart by a dot if their blanks lie exactly on each other.</summary>
    private (PageFrame Frame, LearntPage? Like, GreyImage Flat) Flatten(SheetFile sheet)
    {
        using var scan = sheet.Read();
        var own = PageFrame.Of(scan);
        var like = earlier.DistinctBy(page => page.AsKnownPage().Geometry)
            .Select(page => (Page: page, Placement: PageFinder.PlaceByRules(scan, page.AsKnownPage())))
            .FirstOrDefault(found => found.Placement is { RulesFound: > 0.9 } placement && HasScaleOf(own, placement));
        var frame = like.Placement is null ? own : new PageFrame(like.Page.WidthMm, like.Page.HeightMm, like.Placement);
        return (frame, like.Page, frame.Flatten(scan));
    }

    private static bool HasScaleOf(PageFrame frame, Placement placement)
    {
        const double mostRatio = 1.15;
        var middle = new MmPoint(frame.WidthMm / 2, frame.HeightMm / 2);
        var (own, other) = (frame.Placement.Transform.Around(middle), placement.Transform.Around(middle));
        double[] ratios = [own.Across.Length() / other.Across.Length(), own.Down.Length() / other.Down.Length()];
        return ratios.All(ratio => ratio is < mostRatio and > 1 / mostRatio);
    }

    /// <summary>
    /// Flattens the other sheets into the frame of the first. Those that show another page are left out.
    /// </summary>
    private static List<(SheetFile File, GreyImage Flat)> LayOnto(GreyImage first, MmBox paper, List<SheetFile> sheets)
    {
        List<(SheetFile, GreyImage)> laid = [(sheets[0], first)];
        if (sheets.Count == 1)
        {
            return laid;
        }

        var contents = new PageContents(new SheetStack([first]), paper);
        ImportCheck.RequireBoxes(sheets[0], contents);
        var blank = BlankMaker.Draft(first, contents);
        var marks = PrintedSquares.Of(blank);
        var draft = new LearntPage(
            paper.Width, paper.Height, marks, contents.Boxes, contents.TickBoxes, blank, IsFilled: true).AsKnownPage();
        foreach (var sheet in sheets.Skip(1))
        {
            using var scan = sheet.Read();
            var overview = Overview.Of(scan.Image);
            if (PageFinder.Place(scan, overview, draft) is { RulesFound: > 0.6 } placement
                && !HasOtherPrompts(new PlacedScan(scan.Image, placement, overview.Paper), draft))
            {
                var flat = new PageFrame(paper.Width, paper.Height, placement).Flatten(scan);
                laid.Add((sheet, LetteringFit.Onto(first, flat, contents.Boxes)));
            }
        }

        return laid;
    }

    /// <summary>A handwritten name differs from sheet to sheet too, but beside only a few cells.</summary>
    private static bool HasOtherPrompts(PlacedScan scan, KnownPage draft) =>
        draft.Lettering.CheckOn(scan).CellsWithOtherPrint >= Math.Max(6, 0.4 * draft.Page.Cells.Count);

    /// <summary>The sheets that lack much of the print that the others share.</summary>
    private static List<SheetFile> Strangers(LearntPage page, List<(SheetFile File, GreyImage Flat)> laid)
    {
        var asItLies =
            new Placement(new PageTransform(default, new(Blank.PixelsPerMm, 0), new(0, Blank.PixelsPerMm)), Bend.None);
        var lettering = page.Cells.Count + page.TickBoxes.Count > 0 && laid.Count > 1
            ? page.AsKnownPage().Lettering
            : null;
        bool IsStranger(GreyImage flat)
        {
            using var picture = ColourImage.From(flat);
            return lettering?.CheckOn(new PlacedScan(picture, asItLies, GreyImage.White)).IsPassed == false;
        }

        return [.. laid.Where(sheet => IsStranger(sheet.Flat)).Select(sheet => sheet.File)];
    }

    /// <param name="like">A page in the same frame. A box that matches one of its boxes takes that one's place.</param>
    private static LearntPage Describe(PageFrame frame, SheetStack stack, PageContents contents, LearntPage? like)
    {
        static MmBox Snapped(MmBox box, IEnumerable<MmBox>? known) => (known ?? []).FirstOrDefault(
            other => other.Inflate(0.5).Contains(box) && box.Inflate(0.5).Contains(other), box);

        var blank = BlankMaker.Of(stack, contents);
        return new LearntPage(
            frame.WidthMm, frame.HeightMm, [.. PrintedSquares.Of(blank).Select(mark => Snapped(mark, like?.Marks))],
            contents.Cells.ConvertAll(cell => Snapped(cell.Rounded(), like?.Cells)),
            contents.TickBoxes.ConvertAll(
                tick => tick with { Box = Snapped(tick.Box, like?.TickBoxes.Select(other => other.Box)) }),
            blank, contents.IsFilled)
        {
            Sheets = stack.Count,
            PrintedBoxes = contents.Boxes.Count - contents.Cells.Count,
        };
    }
}
