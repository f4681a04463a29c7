using System.Numerics.Tensors;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Fitting;
using ScanStation.Forms.Tracing;
using ScanStation.Imaging.Filters;

namespace ScanStation.Forms.Stacking;

/// <summary>The sheets of one page, fitted to each other by the print that they share, and flattened.</summary>
/// <param name="Frame">Where the first lies in its scan.</param>
/// <param name="Sheets">Without those that could not be fitted.</param>
internal sealed record LaidSheets(PageFrame Frame, List<(SheetFile File, GreyImage Flat)> Sheets)
{
    private const int MostFirstSheets = 3;
    private const int FewestToRefit = 3;
    private const double LongerThanStrokeMm = 25;

    /// <summary>A grid fits nearly as well upside down, or shifted by a row.</summary>
    private const double CloseWeight = 0.8;

    /// <summary>A sheet counts as turned only if it shares more ink that way than chance explains.</summary>
    private const double UprightFavour = 1.25;

    /// <summary>The way up is that of most sheets.</summary>
    /// <param name="frameOf">Gives a sheet a frame of its own, the way up that it lies.</param>
    public static LaidSheets Of(List<SheetFile> sheets, Func<SheetFile, Scan, PageFrame> frameOf)
    {
        var tries = new List<Attempt>();
        for (var first = sheets[0]; first is not null && tries.Count < MostFirstSheets; first = Next(tries, sheets))
        {
            tries.Add(Try(first, sheets, frameOf));
        }

        var (frame, laid) = tries.MaxBy(attempt => attempt.Upright)!;
        return new LaidSheets(frame, [.. Refitted(laid, frame).Select(sheet => (sheet.File, sheet.Flat))]);
    }

    /// <summary>The first sheet's handwriting has misled the fits a little. The print alone does not.</summary>
    private static List<LaidSheet> Refitted(List<LaidSheet> laid, PageFrame frame)
    {
        if (laid.Count < FewestToRefit)
        {
            return laid;
        }

        var shared = new SheetStack(laid.ConvertAll(sheet => sheet.Flat)).DrawPrint();

        // Where the sheets lie badly they share no rule, so the first one's rules are added.
        var rules = new PageRules(laid[0].Flat).Draw(LongerThanStrokeMm);
        TensorPrimitives.Min<byte>(shared.Pixels, rules.Pixels, shared.Pixels);
        var print = new PageLandmarks(shared, mayDiffer: false);
        LaidSheet Refit(LaidSheet sheet)
        {
            if (sheet.Fit?.Onto(print) is not { } fit)
            {
                return sheet;
            }

            using var scan = sheet.File.Read();
            return new LaidSheet(sheet.File, fit, (frame with { Placement = fit.ToPlacement() }).Flatten(scan));
        }

        return [.. laid.AsParallel().AsOrdered().Select(Refit)];
    }

    private static Attempt Try(SheetFile first, List<SheetFile> sheets, Func<SheetFile, Scan, PageFrame> frameOf)
    {
        using var scan = first.Read();
        var frame = frameOf(first, scan);
        var flat = frame.Flatten(scan);
        var landmarks = new Lazy<PageLandmarks>(() => new PageLandmarks(flat, mayDiffer: true));
        var unruled = new Lazy<GreyImage>(() => new PageRules(flat).EraseFrom(flat));
        var others = sheets.Except([first]).AsParallel().AsOrdered()
            .Select(sheet => Lay(sheet, new PrintSearch(sheet.Map).Fit(landmarks.Value), frame, unruled));
        return new Attempt(frame, [new LaidSheet(first, Fit: null, flat), .. others.OfType<LaidSheet>()]);
    }

    /// <summary>Among close fits, takes that at which it shares most ink with the first sheet, rules aside.</summary>
    private static LaidSheet? Lay(SheetFile sheet, List<PrintFit> fits, PageFrame frame, Lazy<GreyImage> first)
    {
        using var scan = sheet.Read();
        var ways = fits.FindAll(fit => fit.Weight >= CloseWeight * fits[0].Weight)
            .ConvertAll(fit => new LaidSheet(sheet, fit, (frame with { Placement = fit.ToPlacement() }).Flatten(scan)));
        double SharedInk(LaidSheet way)
        {
            var shared = Region.DarkerThan(first.Value, SheetStack.InkLevel).DarkerIn(way.Flat, SheetStack.InkLevel);
            var onDesk = shared.DarkerIn(
                GreyMorphology.WithoutThinLines(way.Flat, Blank.Pixels(2)), SheetStack.InkLevel);
            return (way.Turn == PageTurn.Upright ? UprightFavour : 1) * (1 + shared.Area - onDesk.Area);
        }

        return ways.Count > 1 ? ways.MaxBy(SharedInk) : ways.FirstOrDefault();
    }

    /// <summary>Another sheet to start from, unless most lie as the last one did.</summary>
    private static SheetFile? Next(List<Attempt> tries, List<SheetFile> sheets)
    {
        var last = tries[^1];
        var commonest = last.Sheets.GroupBy(sheet => sheet.Turn, sheet => sheet.File)
            .MaxBy(same => same.Count())!.ToList();
        var rivals = commonest.Count > last.Upright ? commonest : 2 * last.Sheets.Count <= sheets.Count ? sheets : [];
        return rivals.Except(tries.Select(attempt => attempt.Sheets[0].File)).FirstOrDefault();
    }

    /// <param name="Fit">Null for the sheet that gave the frame.</param>
    private sealed record LaidSheet(SheetFile File, PrintFit? Fit, GreyImage Flat)
    {
        public PageTurn Turn => Fit?.Turn ?? PageTurn.Upright;
    }

    /// <param name="Sheets">The one that gave the frame comes first.</param>
    private sealed record Attempt(PageFrame Frame, List<LaidSheet> Sheets)
    {
        public int Upright => Sheets.Count(sheet => sheet.Turn == PageTurn.Upright);
    }
}
