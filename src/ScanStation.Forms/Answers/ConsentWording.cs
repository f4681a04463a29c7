using System.Runtime.CompilerServices;
using ScanStation.Forms.Cutting;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Inks;
using ScanStation.Forms.Placing;
using ScanStation.Imaging;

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

    private static readonly ConditionalWeakTable<KnownPage, ConsentWording> OfPages = [];

    private readonly BoxWindow window;
    private readonly PrintedMatter print;

    /// <summary>Black on the lettering and between its letters and lines, at the blank's resolution.</summary>
    private readonly GreyImage lettering;

    private ConsentWording(KnownPage known)
    {
        var (page, boxes) = (known.Page, known.Page.Choices.Where(choice => choice.Field == Choice.ConsentField));
        var line = boxes.Select(choice => choice.Box).Aggregate((all, box) => all.Union(box)).Inflate(LineReachMm);
        Area = page.ConsentWording ?? line with { X = 0, Width = page.WidthMm };
        window = new BoxWindow(Area, marginMm: 1);
        print = new PrintedMatter(window, page, known.Blank);

        var printed = known.Blank.Image.Crop(window.OnBlank);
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
        var patch = new InkPatch(colour, lightness, PenMarks.Find(lightness, print), Tinted: []);
        var onLettering = pen.WithoutShowThrough(patch).Where(mark => !mark.IsSpeck)
            .Select(mark => mark.Pixels.Split(1, (x, y) => IsLettering(x, y) ? 0 : -1)[0].Box);
        return onLettering.Sum(box => Math.Max(box.Width, box.Height)) >= BoxWindow.Pixels(LeastStruckMm);
    }

    private bool IsLettering(int x, int y) =>
        lettering[x / BoxWindow.BlankScale, y / BoxWindow.BlankScale] < PrintedLines.SolidLevel + 40;
}
