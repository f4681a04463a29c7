using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Placing;
using ScanStation.Forms.Printing;
using ScanStation.Script;
using SkiaSharp;

namespace ScanStation.Forms.Tests;

/// <summary>A printed design, writers to fill it in, and a finder that knows it.</summary>
internal sealed class TestForms : IDisposable
{
    public const string Serial = "K7Q2MX-0012";
    public const double PixelsPerMm = 300 / 25.4;

    /// <summary>Two variants that differ by one dot, on one page.</summary>
    public static readonly PromptSet Prompts = new(
        [["بح", "سم", "لي", "صر", "كا"], ["بخ", "سم", "لي", "صر", "كا"]], [], ["ع"]);

    public TestForms(PromptSet prompts = null, string font = null)
    {
        Typesetter = new Typesetter(font);
        Printed = new PrintedDesign("test", prompts ?? Prompts, Typesetter);
        var design = Printed.Design;
        Known = [.. design.Pages.Select(page => new KnownPage("id", design, page, () => Printed.BlankOf(page)))];
        Finder = new PageFinder(Known, _ => null);
    }

    public Typesetter Typesetter { get; }

    public PrintedDesign Printed { get; }

    public List<KnownPage> Known { get; }

    public PageFinder Finder { get; }

    public DesignPage FirstPage => Printed.Design.Pages[0];

    public static Action<SKCanvas> Cover(MmBox box, SKColor colour) => canvas =>
    {
        using var paint = new SKPaint { Color = colour, IsAntialias = true };
        canvas.DrawRect(box.ToRect(), paint);
    };

    public static Action<SKCanvas> Stroke(MmPoint from, MmPoint to, SKColor colour, float widthMm = 0.35f) => canvas =>
    {
        using var paint = new SKPaint { Color = colour, IsAntialias = true, StrokeWidth = widthMm };
        canvas.DrawLine((float)from.X, (float)from.Y, (float)to.X, (float)to.Y, paint);
    };

    /// <summary>A pen that goes up and down across a box.</summary>
    public static Action<SKCanvas> Scribble(MmBox box, SKColor colour, double stepMm = 0.35)
    {
        MmPoint Turn(int i) => new(box.X + i * stepMm, i % 2 == 0 ? box.Y + i % 3 * 0.3 : box.Bottom - i % 5 * 0.2);
        return Enumerable.Range(0, (int)(box.Width / stepMm))
            .Select(i => Stroke(Turn(i), Turn(i + 1), colour))
            .Aggregate((all, stroke) => all + stroke);
    }

    /// <summary>The grey line of a fold across the whole sheet, which darkens what it crosses.</summary>
    public static Action<SKCanvas> Fold(MmPoint through, double slant) => canvas =>
    {
        using var paint = new SKPaint { Color = new(0, 0, 0, 60), IsAntialias = true, StrokeWidth = 0.4f };
        float HeightAt(double x) => (float)(through.Y + slant * (x - through.X));
        canvas.DrawLine(0, HeightAt(0), 210, HeightAt(210), paint);
    };

    public SyntheticWriter Writer(int variant = 1, bool withCode = true, int seed = 1) =>
        new(Printed, Typesetter, new Form(Serial, variant, withCode), seed);

    public PageSearch Find(ColourImage scan) => Finder.Find(new Scan(scan), Overview.Of(scan));

    /// <summary>Finds and reads a scan, and disposes it.</summary>
    public PageReading Read(ColourImage image)
    {
        using var scan = new Scan(image);
        var search = Find(image);
        Assert.True(search.Match is not null, $"{search.Problem}");
        return PageReading.Of(scan, search.Match);
    }

    public void Dispose() => Typesetter.Dispose();
}
