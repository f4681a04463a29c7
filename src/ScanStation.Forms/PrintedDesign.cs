using System.Text.Json;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;
using ScanStation.Script;
using SkiaSharp;

namespace ScanStation.Forms;

/// <summary>Prompts laid out as a design, whose pages can be drawn on any canvas that counts in millimetres.</summary>
internal sealed class PrintedDesign
{
    private const float RuleWidthMm = 0.25f;

    private readonly Typesetter typesetter;
    private readonly Dictionary<(int Variant, int Page), Sheet> sheets = [];

    public PrintedDesign(
        string name, PromptSet prompts, Typesetter typesetter, FormWording? wording = null, Corpus? corpus = null)
    {
        this.typesetter = typesetter;
        Wording = wording ?? BuiltInWording.Form;

        // The footer sets the pages of every design and variant apart, even those whose prompts are the same.
        var edition = Serial.Of(JsonSerializer.SerializeToUtf8Bytes(new { prompts, Wording }), length: 6);
        if (prompts.Instructions.Concat(corpus?.Texts ?? []).ToList() is [_, ..] more)
        {
            edition = Serial.Of(string.Join('\n', [edition, $"{prompts.CorpusBoxes}", .. more]), length: 6);
        }

        var longest = (corpus?.Bands(prompts.CorpusBoxes) ?? []).ConvertAll(WidestOf);
        var pages = new List<DesignPage>();
        for (var variant = 1; variant <= prompts.LigativeVariants.Count; variant++)
        {
            var form = FormLayout.Of(prompts, variant, Wording, typesetter, longest);
            foreach (var (i, sheet) in form.Index())
            {
                AddTitleAndFooter(sheet, $"{edition} · {variant}", $"{i + 1} / {form.Count}");
                sheets.Add((variant, i + 1), sheet);
                pages.Add(sheet.ToDesignPage(variant, i + 1));
            }
        }

        var texts = sheets.Values.SelectMany(sheet => sheet.Labels).Select(label => label.Text).Distinct();
        var characters = (corpus?.Texts ?? []).SelectMany(text => text.EnumerateRunes()).Distinct()
            .Select(rune => $"{rune}");
        if (texts.Concat(characters).FirstOrDefault(text => !typesetter.CanSet(text)) is { } unset)
        {
            throw new FormException(Say.FontLacksCharacter(unset));
        }

        Design = new Design(name, IsImported: false, pages);
    }

    public Design Design { get; }

    public FormWording Wording { get; }

    /// <param name="serial">Printed with its code; null for a page that has neither.</param>
    /// <param name="dealt">The form's own texts, by their cells' ids.</param>
    public void Draw(
        SKCanvas canvas, DesignPage page, string? serial, IReadOnlyDictionary<string, string>? dealt = null)
    {
        using var solid = new SKPaint { IsAntialias = true };
        using var rule = new SKPaint { IsAntialias = true, IsStroke = true, StrokeWidth = RuleWidthMm };
        foreach (var mark in page.Marks)
        {
            canvas.DrawRect(mark.ToRect(), solid);
        }

        foreach (var box in page.Boxes)
        {
            canvas.DrawRect(box.ToRect(), rule);
        }

        var ownLines = page.Cells.Where(cell => dealt?.ContainsKey(cell.Id) == true)
            .SelectMany(cell => FormLayout.LinesOf(dealt![cell.Id], cell.DealtPrompt!.Value.Y, typesetter));
        foreach (var label in sheets[(page.Variant, page.Page)].Labels.Concat(ownLines))
        {
            typesetter.Draw(canvas, label, solid);
        }

        if (serial is not null)
        {
            DrawCode(canvas, new FormCode(serial, page.Page), solid);
        }
    }

    public Blank BlankOf(DesignPage page)
    {
        using var picture = PageCanvas.Render(page, Blank.Dpi, canvas => Draw(canvas, page, serial: null));
        return new Blank(picture.ToGrey());
    }

    /// <summary>Setting every text of a corpus would take long, and the widest is among the longest.</summary>
    private string WidestOf(List<string> band) =>
        band.OrderBy(text => text.Count(character => !ArabicText.IsVowelMark(character))).TakeLast(500)
            .MaxBy(text => typesetter.Width(text, FormLayout.PromptSize))!;

    private void AddTitleAndFooter(Sheet sheet, string edition, string pageNumber)
    {
        const double clearOfMarks = 21;
        const double room = Sheet.Width - 2 * clearOfMarks - 4;
        const double smallestScale = 0.6;
        var (arabic, english) = Wording.Title;
        var scale = Math.Min(1, room / (typesetter.Width(arabic, 5.5) + typesetter.Width(english, 4.4)));
        if (scale < smallestScale)
        {
            throw new FormException(Say.TitleTooLong);
        }

        sheet.Write(arabic, Sheet.Width - clearOfMarks, 15, 5.5 * scale, SKTextAlign.Right);
        sheet.Write(english, clearOfMarks, 15, 4.4 * scale, SKTextAlign.Left);
        sheet.Write(edition, clearOfMarks, 285.5, 4, SKTextAlign.Left);
        sheet.Write(pageNumber, Sheet.Width - clearOfMarks, 285.5, 4, SKTextAlign.Right);
    }

    private void DrawCode(SKCanvas canvas, FormCode code, SKPaint paint)
    {
        var modules = code.Modules();
        var box = Sheet.CodeBox;
        var side = box.Width / modules.Width;

        // As one path the modules join; drawn apart, some viewers leave hairlines between them.
        using var dark = new SKPathBuilder();
        for (var row = 0; row < modules.Height; row++)
        {
            foreach (var column in Enumerable.Range(0, modules.Width).Where(column => modules[column, row] == 1))
            {
                dark.AddRect(new MmBox(box.X + column * side, box.Y + row * side, side, side).ToRect());
            }
        }

        using var path = dark.Detach();
        canvas.DrawPath(path, paint);
        typesetter.Draw(canvas, new Label(code.Serial, new(box.Right + 4, 285.5), 3.2, SKTextAlign.Left), paint);
    }
}
