using ScanStation.Forms.Boxes;
using ScanStation.Forms.Cutting;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Fitting;
using ScanStation.Forms.Placing;
using ScanStation.Forms.Stacking;

namespace ScanStation.Forms.Importing;

/// <summary>Learns the pages of one design, each from one or several sheets of it.</summary>
internal sealed class PageLearner
{
    /// <summary>More sheets than this add nothing but time.</summary>
    private const int MostSheets = 12;

    private const int FewestForUsualInk = 3;

    /// <summary>One of each geometry.</summary>
    private readonly List<KnownPage> earlier = [];

    public LearntPage Learn(IReadOnlyList<SheetFile> all)
    {
        List<SheetFile> sheets = [.. all.Take(MostSheets)];
        var (frame, laid) = LaidSheets.Of(sheets, FrameOf);
        var stack = new SheetStack([.. laid.Select(sheet => sheet.Flat)]);
        var cells = new PageCells(stack, frame.Paper);
        var page = Describe(frame, stack, cells) with { Files = [.. laid.Select(sheet => sheet.File)] };
        var known = page.AsKnownPage();
        var strangers = sheets.Except(page.Files).Concat(Strangers(known, laid)).ToList();
        if (known.Page.Boxes.Any() && !earlier.Exists(other => other.Geometry == known.Geometry))
        {
            earlier.Add(known);
        }

        return page with
        {
            Doubts = ImportCheck.DoubtsOf(strangers, cells),
            Refusal = ImportCheck.RefusalOf(sheets, strangers, cells),
            SourceFingerprint = page is { IsFilled: true, Cells.Count: > 0 }
                ? FingerprintOf(laid[0].File, frame, known)
                : null,
        };
    }

    private static byte[]? FingerprintOf(SheetFile sheet, PageFrame frame, KnownPage known)
    {
        using var scan = sheet.Read();
        using var cutter = new CellCutter(
            scan.Image, known.Rules.Refine(scan.Image, frame.Placement), CellBlock.Of(known));
        var cells = cutter.Cut();
        cells.ForEach(cell => cell.Image.Whole.Dispose());
        return InkFingerprint.Of(known.Page, cells);
    }

    /// <summary>Variants can only be told apart by a dot if their blanks lie exactly on each other.</summary>
    private PageFrame FrameOf(SheetFile sheet, Scan scan)
    {
        const double leastFound = 0.75;
        const double farthestMm = 25;
        var own = PageFrame.Of(scan, sheet.Map.Skew);
        var print = sheet.Map.Corners.Select(sheet.Map.ToScan)
            .Where(point => own.Paper.Inflate(-5).Contains(own.Placement.Transform.ToPaper(point)))
            .ToList();
        bool Holds(MmBox paper, Placement placement) =>
            print.Count(point => paper.Contains(placement.Transform.ToPaper(point))) >= 0.97 * print.Count;

        var frames =
            from known in earlier
            from fit in new PrintSearch(sheet.Map).Fit(known.LandmarksAmong([])).Take(1)
            let placement = known.Rules.Refine(scan.Image, fit.ToPlacement(), PrintFit.ErrorMm)
            where placement.ShareFound >= leastFound && HasScaleOf(own, placement) && Holds(known.Page.Paper, placement)
            let middle = own.Placement.ToPaper(placement.Of(known.Page.Paper.Centre))
            where (middle - own.Paper.Centre).Length() < farthestMm
            select new PageFrame(known.Page.WidthMm, known.Page.HeightMm, placement);
        return frames.MaxBy(frame => frame.Placement.ShareFound) ?? own;
    }

    private static bool HasScaleOf(PageFrame frame, Placement placement)
    {
        const double mostRatio = 1.15;
        var (own, other) =
            (frame.Placement.Transform.Around(frame.Paper.Centre), placement.Transform.Around(frame.Paper.Centre));
        double[] ratios = [own.Across.Length() / other.Across.Length(), own.Down.Length() / other.Down.Length()];
        return ratios.All(ratio => ratio is < mostRatio and > 1 / mostRatio);
    }

    /// <summary>The sheets that lack much of the print that the others share.</summary>
    private static List<SheetFile> Strangers(KnownPage known, List<(SheetFile File, GreyImage Flat)> laid)
    {
        var asItLies = new Placement(
            new PageTransform(default, new(Blank.PixelsPerMm, 0), new(0, Blank.PixelsPerMm)), Bend.None);
        bool IsStranger(GreyImage flat)
        {
            using var picture = ColourImage.From(flat);
            return !known.Lettering.CheckOn(new PlacedScan(picture, asItLies, GreyImage.White)).IsPassed;
        }

        var isJudged = known.Page.Boxes.Any() && laid.Count > 1;
        return [.. laid.Where(sheet => isJudged && IsStranger(sheet.Flat)).Select(sheet => sheet.File)];
    }

    /// <summary>A box that matches one of an earlier page in the same frame takes that one's place.</summary>
    private LearntPage Describe(PageFrame frame, SheetStack stack, PageCells cells)
    {
        var known = earlier.Where(other => other.Page.Paper == frame.Paper)
            .SelectMany(other => other.Page.Boxes.Concat(other.Page.Marks)).ToList();
        MmBox Snapped(MmBox box) =>
            known.FirstOrDefault(
                other => other.Inflate(0.5).Contains(box) && box.Inflate(0.5).Contains(other), box.Rounded());

        var blank = BlankMaker.Of(stack, cells);
        var snapped = cells.Layouts.SelectMany(layout => layout).Distinct().ToDictionary(box => box, Snapped);
        var insides = cells.Layouts[0].Select(cell => cell.Inflate(-1.2).Rounded());
        return new LearntPage(
            frame.WidthMm,
            frame.HeightMm,
            [.. PrintedSquares.Of(blank).Select(Snapped)],
            cells.Layouts.ConvertAll(layout => layout.ConvertAll(box => snapped[box])),
            cells.Boxes.TickBoxes.ConvertAll(tick => tick with { Box = Snapped(tick.Box) }),
            blank,
            cells.IsFilled)
        {
            PrintedBoxes = cells.Boxes.Boxes.Count - cells.Boxes.Cells.Count,
            Changing = cells.Changing,
            LeftAside = cells.LeftAside,
            UsualInk = stack.Count < FewestForUsualInk
                ? null
                : [.. insides.Select(inside => new UsualInk(inside, stack.WritingIn(inside)))],
        };
    }
}
