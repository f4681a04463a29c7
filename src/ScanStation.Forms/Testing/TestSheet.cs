using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Printing;
using SkiaSharp;

namespace ScanStation.Forms.Testing;

/// <summary>A page whose every mark is known, so that a scan of it shows what the scanner does to paper.</summary>
internal static class TestSheet
{
    /// <summary>A fine pen's dot is about 0.4 mm across.</summary>
    public static readonly double[] DotSizesMm = [0.3, 0.45, 0.6];

    public static readonly SKColor[] Colours = [new(220, 30, 30), new(20, 150, 50), new(30, 60, 220)];

    private const int DotsInRow = 20;

    /// <summary>Its boxes are the three colours', and then the three rows of dots.</summary>
    public static DesignPage Page { get; } = new(
        1, 1, Sheet.Width, Sheet.Height, Sheet.MarksOf(page: 1),
        [
            .. Colours.Select((_, i) => BoxFor(i, new MmBox(25 + 55 * i, 70, 50, 40))),
            .. DotSizesMm.Select((_, i) => BoxFor(Colours.Length + i, new MmBox(25, 125 + 25 * i, 160, 20))),
        ],
        []);

    public static MmBox PatchOf(int colour) => Page.Cells[colour].Box.Inflate(-10);

    public static IEnumerable<MmPoint> DotsOf(int size)
    {
        var box = Page.Cells[Colours.Length + size].Box;
        return Enumerable.Range(1, DotsInRow)
            .Select(i => new MmPoint(box.X + i * box.Width / (DotsInRow + 1), box.Centre.Y + i % 3 * 3 - 3));
    }

    /// <summary>It has no lettering, so that any station knows it whichever font printed it.</summary>
    public static void Draw(SKCanvas canvas)
    {
        using var solid = new SKPaint { IsAntialias = true };
        using var rule = new SKPaint { IsAntialias = true, IsStroke = true, StrokeWidth = 0.3f };
        foreach (var box in Page.Boxes)
        {
            canvas.DrawRect(box.ToRect(), rule);
        }

        foreach (var mark in Page.Marks)
        {
            canvas.DrawRect(mark.ToRect(), solid);
        }

        foreach (var (size, diameter) in DotSizesMm.Index())
        {
            foreach (var dot in DotsOf(size))
            {
                canvas.DrawCircle((float)dot.X, (float)dot.Y, (float)diameter / 2, solid);
            }
        }

        foreach (var (i, colour) in Colours.Index())
        {
            solid.Color = colour;
            canvas.DrawRect(PatchOf(i).ToRect(), solid);
        }
    }

    /// <summary>
    /// The sheet as it is looked for. A scanner may lose its colours or dots, so they are left off.
    /// </summary>
    public static KnownPage AsKnownPage()
    {
        using var picture = PageCanvas.Render(Page, Blank.Dpi, Draw);
        var bare = picture.ToGrey();
        foreach (var box in Page.Boxes)
        {
            bare.Fill(Blank.Pixels(box.Inflate(-2)), byte.MaxValue);
        }

        return new KnownPage("", new Design("", IsImported: false, [Page]), Page, () => new Blank(bare));
    }

    private static Cell BoxFor(int i, MmBox box) => new(Cell.IdOf(Part.Ligative, i + 1), Part.Ligative, null, box);
}
