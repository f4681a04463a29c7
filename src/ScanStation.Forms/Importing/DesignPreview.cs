using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;
using ScanStation.Imaging;
using SkiaSharp;

namespace ScanStation.Forms.Importing;

/// <summary>Draws a design over its blank page, so that a person can check each box's number and prompt.</summary>
internal static class DesignPreview
{
    private static readonly SKColor CellColour = new(0, 90, 200);
    private static readonly SKColor ChoiceColour = new(200, 40, 30);

    /// <summary>Returns a PNG file.</summary>
    public static byte[] Draw(DesignPage page, Blank blank, Typesetter typesetter)
    {
        using var paper = SKImage.FromEncodedData(blank.ToPng());
        using var picture = PageCanvas.Render(page, Blank.Dpi, canvas =>
        {
            canvas.DrawImage(paper, Blank.Millimetres(blank.Image.Bounds).ToRect(), SKSamplingOptions.Default);
            foreach (var (i, cell) in page.Cells.Index())
            {
                var box = cell.Box;
                var prompt = typesetter.Wrap(cell.Text ?? "", 4.5, box.Width - 2)[0];
                Mark(canvas, typesetter, box, CellColour,
                    new Label($"{i + 1} · {cell.Id}", new(box.X + 1, box.Y + 3.2), 2.6, SKTextAlign.Left),
                    new Label(prompt, new(box.Centre.X, box.Centre.Y + 2.5), 4.5, SKTextAlign.Center));
            }

            foreach (var (i, (field, value, box, _)) in page.Choices.Index())
            {
                Mark(canvas, typesetter, box, ChoiceColour,
                    new Label($"{i + 1}", new(box.Centre.X, box.Centre.Y + 1), 2.6, SKTextAlign.Center),
                    new Label($"{field}={value}", new(box.Centre.X, box.Y - 0.7), 2, SKTextAlign.Center));
            }
        });
        return Png.Encode(picture);
    }

    private static void Mark(SKCanvas canvas, Typesetter typesetter, MmBox box, SKColor colour, params Label[] labels)
    {
        using var tint = new SKPaint { Color = colour.WithAlpha(28) };
        using var text = new SKPaint { Color = colour, IsAntialias = true };
        canvas.DrawRect(box.Inflate(-0.4).ToRect(), tint);
        foreach (var label in labels)
        {
            typesetter.Draw(canvas, label, text);
        }
    }
}
