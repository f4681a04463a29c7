using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;
using SkiaSharp;

namespace ScanStation.Forms;

/// <summary>
/// Fills in a form with the printer's font, slanted and shaken, and feeds it through an imagined scanner.
/// It is no likeness of handwriting: it serves the demo and the tests. The same seed gives the same pages.
/// </summary>
internal sealed class SyntheticWriter(PrintedDesign printed, Typesetter typesetter, Form form, int seed)
{
    private static readonly SKColor[] Pens = [new(25, 50, 140), new(30, 30, 35), new(40, 70, 120)];
    private static readonly SKColor Paper = new(250, 248, 242);

    /// <summary>No synthetic writer refuses consent unless told to.</summary>
    private static readonly (string Field, string Value) Refusal = (Choice.ConsentField, Choice.Refusal);

    public SKColor Pen { get; init; } = Pens[seed % Pens.Length];

    /// <summary>What to write in a cell, by its id, in place of its prompt. An empty text leaves it empty.</summary>
    public Dictionary<string, string> Writes { get; } = [];

    /// <summary>The values to tick, by field. Any other field gets one tick, chosen by the seed.</summary>
    public Dictionary<string, string[]> Ticks { get; } = [];

    /// <summary>Returns a page as it would be scanned, turned clockwise.</summary>
    /// <param name="damage">Draws on the finished sheet, in millimetres.</param>
    public ColourImage Scan(int pageNumber, double turnDegrees = 0, double dpi = 300, Action<SKCanvas>? damage = null)
    {
        var page = printed.Design.FindPage(form.Variant, pageNumber)
            ?? throw new ArgumentOutOfRangeException(nameof(pageNumber));
        var turn = SKMatrix.CreateRotationDegrees((float)turnDegrees)
            .PostConcat(SKMatrix.CreateScale((float)(dpi / Resolution.MmPerInch), (float)(dpi / Resolution.MmPerInch)));
        var sheet = new MmBox(0, 0, page.WidthMm, page.HeightMm).ToRect();
        var bounds = turn.MapRect(sheet);
        return PageCanvas.Render((int)bounds.Width, (int)bounds.Height, canvas =>
        {
            canvas.Clear(Paper);
            canvas.Translate(-bounds.Left, -bounds.Top);
            canvas.Concat(turn);
            printed.Draw(canvas, page, form.HasCode ? form.Serial : null, form.Texts);
            Fill(canvas, page);
            damage?.Invoke(canvas);
        });
    }

    private static double Between(Random random, double least, double most) =>
        double.Lerp(least, most, random.NextDouble());

    private void Fill(SKCanvas canvas, DesignPage page)
    {
        var random = new Random(seed * 1_000 + page.Page);
        using var pen = new SKPaint { IsAntialias = true, Color = Pen };
        foreach (var cell in page.Cells)
        {
            if (Writes.GetValueOrDefault(cell.Id, form.TextOf(cell) ?? "") is { Length: > 0 } text)
            {
                Write(canvas, pen, text, cell, random);
            }
        }

        using var tick = new SKPaint { IsAntialias = true, Color = Pen, StrokeWidth = 0.35f };
        foreach (var question in page.Choices.GroupBy(choice => choice.Field))
        {
            var plausible = question.Where(choice => (choice.Field, choice.Value) != Refusal);
            var anyOne = plausible.ElementAt(random.Next(plausible.Count())).Value;
            var values = Ticks.GetValueOrDefault(question.Key, [anyOne]);
            var marked = question.Where(choice => values.Contains(choice.Value));
            foreach (var box in marked.Select(choice => choice.Box.ToRect()))
            {
                canvas.DrawLine(box.Left + 0.8f, box.MidY, box.MidX - 0.5f, box.Bottom - 0.8f, tick);
                canvas.DrawLine(box.MidX - 0.5f, box.Bottom - 0.8f, box.Right + 1, box.Top - 1, tick);
            }
        }
    }

    private void Write(SKCanvas canvas, SKPaint pen, string text, Cell cell, Random random)
    {
        const double marginMm = 4;
        const double lineHeightMm = 13.5;
        var size = Between(random, 6.4, 7.6);
        var room = cell.Box.Width - 2 * marginMm;
        if (cell.Part != Part.Unligative)
        {
            var place = cell.Box.Centre + new MmPoint(Between(random, -2, 2), Between(random, 0, 3));
            WriteWord(canvas, pen, text, place, Math.Min(size, size * room / typesetter.Width(text, size)), random);
            return;
        }

        // Words stand farther apart than in print, so the lines are wrapped short.
        foreach (var (i, line) in typesetter.Wrap(text, size, 0.85 * room).Index())
        {
            var right = cell.Box.Right - marginMm;
            foreach (var word in line.Split(' '))
            {
                var width = typesetter.Width(word, size);
                var baseline = cell.Box.Y + (i + 0.9) * lineHeightMm + Between(random, -0.4, 0.4);
                WriteWord(canvas, pen, word, new MmPoint(right - width / 2, baseline), size, random);
                right -= width + Between(random, 2.5, 3.8);
            }
        }
    }

    private void WriteWord(SKCanvas canvas, SKPaint pen, string word, MmPoint middle, double size, Random random)
    {
        canvas.Save();
        canvas.Translate((float)middle.X, (float)middle.Y);
        canvas.RotateDegrees((float)Between(random, -3, 3));
        canvas.Skew((float)Between(random, -0.15, 0.15), 0);
        typesetter.Draw(canvas, new Label(word, default, size, SKTextAlign.Center), pen);
        canvas.Restore();
    }
}
