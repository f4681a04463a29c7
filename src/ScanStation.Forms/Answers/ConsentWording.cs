using System.Runtime.CompilerServices;
using ScanStation.Forms.Cutting;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Inks;
using ScanStation.Forms.Placing;
using ScanStation.Imaging.Filters;

namespace ScanStation.Forms.Answers;

/// <summary>The printed sentence that a writer consents to. Whoever strikes any of it out has not.</summary>
internal sealed class ConsentWording
{
    /// <summary>Where the design does not say, the wording is what is printed this near the line of its box.</summary>
    private const double LineReachMm = 2.5;

    /// <summary>The tail of a tick reaches this far from its box.</summary>
    private const double TickReachMm = 4;

    /// <summary>Ink along this much of the lettering is a word struck out.</summary>
    private const double LeastStruckMm = 4;

    /// <summary>In the blank's pixels: 10 mm.</summary>
    private const int PieceWidth = 60;

    /// <summary>In the window's pixels: 2 mm.</summary>
    private const int MostSlide = 24;

    private static readonly ConditionalWeakTable<KnownPage, ConsentWording> OfPages = [];

    private readonly BoxWindow window;
    private readonly PrintedMatter print;

    /// <summary>The lettering alone, at the blank's resolution.</summary>
    private readonly GreyImage printed;

    /// <summary>Black on the lettering and between its letters and lines, at the blank's resolution.</summary>
    private readonly GreyImage lettering;

    private ConsentWording(KnownPage known)
    {
        var (page, boxes) = (known.Page, known.Page.Choices.Where(choice => choice.Field == Choice.ConsentField));
        var line = boxes.Select(choice => choice.Box).Aggregate((all, box) => all.Union(box)).Inflate(LineReachMm);
        Area = page.ConsentWording ?? line with { X = 0, Width = page.WidthMm };
        window = new BoxWindow(Area, marginMm: 2);
        print = new PrintedMatter(window, page, known.Blank);

        printed = known.Blank.Image.Crop(window.OnBlank);
        foreach (var box in page.Boxes.Select(box => Blank.Pixels(box.Inflate(TickReachMm))))
        {
            printed.Fill(box with { X = box.X - window.OnBlank.X, Y = box.Y - window.OnBlank.Y }, GreyImage.White);
        }

        lettering = GreyMorphology.Lightest(GreyMorphology.Darkest(printed, Blank.Pixels(1.8)), Blank.Pixels(1));
    }

    public MmBox Area { get; }

    public static ConsentWording Of(KnownPage known) => OfPages.GetValue(known, _ => new ConsentWording(known));

    public bool IsStruck(ColourImage scan, Placement placement, Pen pen)
    {
        using var colour = window.Sample(scan, placement);
        var lightness = PaperBalance.Lightness(colour);
        window.ClearOutside(scan, placement, lightness);
        return HasInkOnLettering(colour, lightness.Crop(lightness.Bounds), pen)
            && HasInkOnLettering(colour, Flattened(lightness), pen);
    }

    /// <summary>No rule holds the wording in place on curled paper, so each piece is slid onto its print.</summary>
    private GreyImage Flattened(GreyImage lightness)
    {
        var flat = GreyImage.Blank(lightness.Width, lightness.Height);
        var steps = Enumerable.Range(-MostSlide, 2 * MostSlide + 1).OrderBy(Math.Abs).ToList();
        var ink = Region.DarkerThan(printed, PrintedLines.SolidLevel);
        for (var left = 0; left < printed.Width; left += PieceWidth)
        {
            var piece = (printed.Bounds with { X = left, Width = PieceWidth }).Intersect(printed.Bounds);
            var runs = ink.Clip(piece.Inflate(PieceWidth / 2)).Runs;
            int LightAt((int X, int Y) slide) => runs.Sum(run => lightness.LevelAt(
                new PixelPoint(run.Start + run.End + slide.X, 2 * run.Y + 1 + slide.Y), GreyImage.White));

            var (across, down) = steps.SelectMany(_ => steps, (x, y) => (x, y)).MinBy(LightAt);
            var slid = lightness.Crop(new PixelBox(2 * left + across, down, 2 * piece.Width, lightness.Height));
            for (var y = 0; y < slid.Height; y++)
            {
                slid.Row(y).CopyTo(flat.Row(y)[(2 * left)..]);
            }
        }

        return flat;
    }

    private bool HasInkOnLettering(ColourImage colour, GreyImage lightness, Pen pen)
    {
        var patch = new InkPatch(colour, lightness, PenMarks.Find(lightness, print), Tinted: []);
        var onLettering = pen.WithoutShowThrough(patch).Where(mark => !mark.IsSpeck)
            .Select(mark => mark.Pixels.Split(1, (x, y) => IsLettering(x, y) ? 0 : -1)[0].Box);
        return onLettering.Sum(box => Math.Max(box.Width, box.Height)) >= BoxWindow.Pixels(LeastStruckMm);
    }

    private bool IsLettering(int x, int y) =>
        lettering[x / BoxWindow.BlankScale, y / BoxWindow.BlankScale] < PrintedLines.SolidLevel + 40;
}
