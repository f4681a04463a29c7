using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;
using SkiaSharp;

namespace ScanStation.Forms.Tests;

internal enum PromptPlace
{
    None,
    Above,
    Corner,
    OwnRow,
}

/// <summary>A page as another lab might print it: a grid of five by six cells, without three squares.</summary>
internal sealed record LabForm
{
    public const int Columns = 5;

    private static readonly DesignPage A4 = new(1, 1, 210, 297, [], [], []);

    public string[] Words { get; init; } =
        ["بح", "سم", "لي", "صر", "كا", "غزال", "صخر", "قشطة", "غليظ", "محراث", "نهر"];

    public MmPoint TopLeft { get; init; } = new(20, 60);

    public int Rows { get; init; } = 6;

    public float RuleMm { get; init; } = 0.3f;

    public SKColor RuleColour { get; init; } = SKColors.Black;

    public float[] Dashes { get; init; }

    /// <summary>The paper between two boxes in a row.</summary>
    public double GutterMm { get; init; }

    public float RoundingMm { get; init; }

    public PromptPlace Prompts { get; init; } = PromptPlace.Above;

    public bool HasTitle { get; init; } = true;

    /// <summary>Printed last.</summary>
    public Action<SKCanvas> More { get; init; }

    /// <summary>From left to right.</summary>
    public List<MmBox> Cells => [.. Enumerable.Range(0, Rows * Columns).Select(CellAt)];

    public string WordOf(int cell) => Words[cell % Words.Length];

    /// <summary>A wavy stroke, in a place and of a shape that the writer and the cell decide.</summary>
    public MmPoint[] StrokeOf(int writer, int cell)
    {
        var random = new Random(1_000 * writer + cell);
        double Between(double least, double most) => double.Lerp(least, most, random.NextDouble());
        var start = CellAt(cell).Centre + new MmPoint(Between(-9, -4), Between(0, 4));
        var (step, height, turn) = (Between(0.25, 0.45), Between(1.5, 3.5), Between(0.25, 0.6));
        return [.. Enumerable.Range(0, 30).Select(i => start + new MmPoint(i * step, height * Math.Sin(i * turn)))];
    }

    /// <param name="writer">0 for the blank.</param>
    public ColourImage Sheet(Typesetter typesetter, int writer, double dpi = 200, Action<SKCanvas> damage = null) =>
        PageCanvas.Render(A4, dpi, canvas =>
        {
            PrintRules(canvas);
            PrintLettering(canvas, typesetter);
            More?.Invoke(canvas);
            foreach (var stroke in Enumerable.Range(0, writer > 0 ? Cells.Count : 0).Select(i => StrokeOf(writer, i)))
            {
                stroke.Zip(stroke[1..]).ToList()
                    .ForEach(step => TestForms.Stroke(step.First, step.Second, SKColors.Navy, 0.4f)(canvas));
            }

            damage?.Invoke(canvas);
        });

    private MmBox CellAt(int i)
    {
        var pitch = Prompts is PromptPlace.Above or PromptPlace.OwnRow ? 34 : 24 + GutterMm;
        return new MmBox(TopLeft.X + i % Columns * 34, TopLeft.Y + i / Columns * pitch, 34 - GutterMm, 24);
    }

    private void PrintRules(SKCanvas canvas)
    {
        using var dashes = Dashes is null ? null : SKPathEffect.CreateDash(Dashes, 0);
        using var rule = new SKPaint
        {
            IsAntialias = true,
            IsStroke = true,
            StrokeWidth = RuleMm,
            Color = RuleColour,
            PathEffect = dashes,
        };
        var labels = Prompts == PromptPlace.OwnRow
            ? Cells.ConvertAll(cell => cell with { Y = cell.Y - 10, Height = 10 })
            : [];
        if (RoundingMm > 0)
        {
            Cells.ForEach(box => canvas.DrawRoundRect(box.ToRect(), RoundingMm, RoundingMm, rule));
            return;
        }

        foreach (var side in Cells.Concat(labels).SelectMany(box => box.Sides).Distinct()
            .Select(side => side.Box.ToRect()))
        {
            canvas.DrawLine(side.Left, side.Top, side.Right, side.Bottom, rule);
        }
    }

    private void PrintLettering(SKCanvas canvas, Typesetter typesetter)
    {
        using var black = new SKPaint { IsAntialias = true };
        if (HasTitle)
        {
            typesetter.Draw(canvas, new Label("Handwriting survey, sheet 8", new(30, 22), 6, SKTextAlign.Left), black);
        }

        foreach (var (i, cell) in Cells.Index().Where(_ => Prompts != PromptPlace.None))
        {
            var label = Prompts == PromptPlace.Corner
                ? new Label(WordOf(i), new(cell.Right - 2, cell.Y + 5), 4, SKTextAlign.Right)
                : new Label(WordOf(i), new(cell.Centre.X, cell.Y - 3.5), 5, SKTextAlign.Center);
            typesetter.Draw(canvas, label, black);
        }
    }
}
