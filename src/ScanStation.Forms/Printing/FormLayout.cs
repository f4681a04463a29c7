using ScanStation.Forms.Designs;
using ScanStation.Script;
using SkiaSharp;

namespace ScanStation.Forms.Printing;

/// <summary>Flows one variant's prompts and cells down as many pages as they need. Lengths are millimetres.</summary>
internal sealed class FormLayout
{
    public const int MaxPages = 40;

    private const double HeadingHeight = 8;
    public const double PromptSize = 5.2;
    private const double PromptHeight = 7.5;
    private const double CellHeight = 18;
    private const double ColumnGap = 3;

    /// <summary>Free paper for the tails of letters. It also leaves no doubt which cell a prompt belongs to.</summary>
    private const double RowGap = 4.5;

    private const double PrintedLineHeight = 8.5;
    private const double WrittenLineHeight = 14;
    private const int FreeLines = 7;

    /// <summary>A roomy hand is about this much wider than the printed prompt.</summary>
    private const double HandToPrint = 1.65;

    private readonly Typesetter typesetter;
    private readonly List<Sheet> sheets = [new()];

    private FormLayout(Typesetter typesetter) => this.typesetter = typesetter;

    private Sheet Sheet => sheets[^1];

    /// <param name="longest">For each box that is filled from a corpus, the widest text that it may get.</param>
    public static List<Sheet> Of(
        PromptSet prompts, int variant, FormWording wording, Typesetter typesetter, IReadOnlyList<string> longest)
    {
        var layout = new FormLayout(typesetter);
        new QuestionnaireLayout(layout.Sheet, typesetter).Add(wording);

        // Every variant gets the same cells, so that no variant gives its writers more room.
        var columns = layout.ColumnsFor(prompts.LigativeVariants.SelectMany(texts => texts), most: 6);
        var ligatives = prompts.LigativeVariants[variant - 1];
        layout.AddGrid(Part.Ligative, BuiltInWording.LigativeHeading, ligatives, columns);
        foreach (var paragraph in prompts.Unligative)
        {
            layout.AddParagraph(paragraph);
        }

        foreach (var text in longest)
        {
            layout.AddDealtParagraph(text);
        }

        foreach (var instruction in prompts.Instructions)
        {
            layout.AddFreeParagraph(instruction);
        }

        columns = layout.ColumnsFor(prompts.Isolated, most: 8);
        layout.AddGrid(Part.Isolated, BuiltInWording.IsolatedHeading, prompts.Isolated, columns);
        return layout.sheets;
    }

    /// <summary>The lines of a paragraph's prompt, from the top of its room.</summary>
    public static IEnumerable<Label> LinesOf(string text, double top, Typesetter typesetter) =>
        typesetter.Wrap(text, PromptSize, Sheet.ContentWidth).Select((line, i) =>
            new Label(line, new MmPoint(Sheet.Right, top + (i + 1) * PrintedLineHeight - 3), PromptSize,
                SKTextAlign.Right));

    private static double CellWidth(int columns) =>
        Math.Round((Sheet.ContentWidth - (columns - 1) * ColumnGap) / columns, 1, MidpointRounding.ToZero);

    private int ColumnsFor(IEnumerable<string> texts, int most)
    {
        const double elbowRoom = 4;
        var widest = texts.MaxBy(text => typesetter.Width(text, PromptSize)) ?? "";
        var needed = typesetter.Width(widest, PromptSize) * HandToPrint + elbowRoom;
        var columns = Enumerable.Range(1, most).LastOrDefault(count => CellWidth(count) >= needed);
        return columns > 0 ? columns : throw new FormException(Say.TextTooLongForCell(widest));
    }

    private void AddGrid(Part part, Wording heading, IReadOnlyList<string> texts, int columns)
    {
        var width = CellWidth(columns);
        const double rowHeight = PromptHeight + CellHeight;
        foreach (var row in texts.Index().Chunk(columns))
        {
            // A last cell by itself takes the row before it along to a new page.
            var isBeforeOrphan = row[^1].Index == texts.Count - 2;
            MakeRoom(isBeforeOrphan ? 2 * rowHeight + RowGap : rowHeight, heading, startsPart: row[0].Index == 0);
            foreach (var (i, text) in row)
            {
                var left = Math.Round(Sheet.Right - width - i % columns * (width + ColumnGap), 1);
                var box = new MmBox(left, Math.Round(Sheet.Y + PromptHeight, 1), width, CellHeight);
                Sheet.Cells.Add(new Cell(Cell.IdOf(part, i + 1), part, text, box));
                Sheet.Write(text, box.Centre.X, box.Y - 3, PromptSize, SKTextAlign.Center);
            }

            Sheet.Y += rowHeight + RowGap;
        }
    }

    private void AddParagraph(string text)
    {
        var (prompt, cell) = MakeRoomForParagraph(text, LinesToCopy(text), BuiltInWording.UnligativeHeading);
        Sheet.Labels.AddRange(LinesOf(text, prompt.Y, typesetter));
        Sheet.Cells.Add(cell with { Text = text });
    }

    private void AddDealtParagraph(string longest)
    {
        // Another text may wrap less tightly.
        var (prompt, cell) = MakeRoomForParagraph(
            longest, LinesToCopy(longest), BuiltInWording.UnligativeHeading, spareLines: 1);
        Sheet.Cells.Add(
            cell with
            {
                DealtPrompt = (prompt with { Height = prompt.Height - PrintedLineHeight / 2 }).Inflate(1, 0)
            .Rounded()
            });
    }

    private void AddFreeParagraph(string instruction)
    {
        var (prompt, cell) = MakeRoomForParagraph(instruction, FreeLines, BuiltInWording.FreeHeading);
        Sheet.Labels.AddRange(LinesOf(instruction, prompt.Y, typesetter));
        Sheet.Cells.Add(cell with { Instruction = instruction });
    }

    private double LinesToCopy(string text) =>
        Math.Ceiling(typesetter.Width(text, PromptSize) * HandToPrint / Sheet.ContentWidth) + 2;

    private (MmBox Prompt, Cell Cell) MakeRoomForParagraph(
        string text, double writtenLines, Wording heading, int spareLines = 0)
    {
        var printedLines = typesetter.Wrap(text, PromptSize, Sheet.ContentWidth);
        var printedHeight = (printedLines.Count + 1.5 * spareLines) * PrintedLineHeight + 1.5;
        var height = writtenLines * WrittenLineHeight;
        var fitsAcross = printedLines.All(line => typesetter.Width(line, PromptSize) <= Sheet.ContentWidth);
        if (!fitsAcross || Sheet.Top + HeadingHeight + printedHeight + height > Sheet.Bottom)
        {
            throw new FormException(Say.ParagraphTooLong(text[..Math.Min(text.Length, 30)]));
        }

        MakeRoom(printedHeight + height, heading, startsPart: true);
        var prompt = new MmBox(Sheet.Left, Sheet.Y, Sheet.ContentWidth, printedHeight);
        Sheet.Y += printedHeight + height + RowGap;

        var number = sheets.Sum(sheet => sheet.Cells.Count(cell => cell.Part == Part.Unligative)) + 1;
        var box = new MmBox(Sheet.Left, Math.Round(prompt.Bottom, 1), Sheet.ContentWidth, height);
        return (prompt, new Cell(Cell.IdOf(Part.Unligative, number), Part.Unligative, Text: null, box));
    }

    /// <summary>Turns the page if need be. The heading stands above a part, and again on each new page.</summary>
    private void MakeRoom(double height, Wording heading, bool startsPart)
    {
        var turnsPage = Sheet.Y + height + (startsPart ? HeadingHeight : 0) > Sheet.Bottom;
        if (turnsPage)
        {
            sheets.Add(sheets.Count < MaxPages ? new Sheet() : throw new FormException(Say.FormTooLong(MaxPages)));
        }

        if (turnsPage || startsPart)
        {
            Sheet.Write(heading.Arabic, Sheet.Right, Sheet.Y + 5, 3.6, SKTextAlign.Right);
            Sheet.Write(heading.English, Sheet.Left, Sheet.Y + 5, 2.9, SKTextAlign.Left);
            Sheet.Y += HeadingHeight;
        }
    }
}
