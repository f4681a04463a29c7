using ScanStation.Forms.Designs;
using SkiaSharp;

namespace ScanStation.Forms.Printing;

/// <summary>
/// Lays out the consent, the instructions and the questions at the top of the first page. Lengths are millimetres.
/// </summary>
internal sealed class QuestionnaireLayout(Sheet sheet, Typesetter typesetter)
{
    private const double BoxSide = 5;
    private const double QuestionWidth = 28;
    private const double AnswersWidth = Sheet.ContentWidth - QuestionWidth;

    /// <summary>Far enough apart that the tail of a tick stays out of the box above.</summary>
    private const double RowHeight = 10;

    private const double NoteHeight = 6;

    /// <summary>People fold a sheet by eye, and miss the true place by this much.</summary>
    private const double FoldReach = 7;

    /// <summary>Where A4 folds in two, three and four.</summary>
    private static readonly double[] Folds =
        [.. new[] { 1 / 4.0, 1 / 3.0, 1 / 2.0, 2 / 3.0, 3 / 4.0 }.Select(share => share * Sheet.Height)];

    /// <summary>The left edges of Yes and No, clear of the same folds along the sheet.</summary>
    private static readonly double[] ConsentBoxes = [168, 120];

    private static readonly (double Arabic, double English) Statement = (3.6, 2.9);
    private static readonly (double Arabic, double English) SmallPrint = (3.1, 2.5);
    private static readonly (double Arabic, double English) QuestionLabel = (4, 2.6);
    private static readonly (double Arabic, double English) AnswerLabel = (3.5, 2.6);
    private static readonly (double Arabic, double English) Note = (2.8, 2.2);

    public void Add(FormWording wording)
    {
        AddText(wording.Institution, Statement);
        AddConsent(wording.Consent);
        AddText(wording.Guardian, SmallPrint);
        AddText(wording.Withdrawal, SmallPrint);
        AddText(wording.Contact, SmallPrint);
        sheet.Y += 1.5;
        foreach (var instruction in wording.Instructions)
        {
            AddText(instruction, Statement);
        }

        sheet.Y += 2;
        foreach (var question in wording.Questions)
        {
            AddQuestion(question);
        }

        // Tables have the consent as their last column, wherever it is printed.
        sheet.Choices.AddRange(sheet.Choices[..ConsentBoxes.Length]);
        sheet.Choices.RemoveRange(0, ConsentBoxes.Length);
        if (sheet.Y > Sheet.Bottom)
        {
            throw new FormException(Say.WordingTooLong);
        }
    }

    /// <summary>Sets the two languages side by side.</summary>
    private void AddText(Wording? text, (double Arabic, double English) size)
    {
        const double columnWidth = Sheet.ContentWidth / 2 - 2;
        double AddColumn(string words, double fontSize, double lineHeight, double x, SKTextAlign align)
        {
            var lines = words.Length == 0 ? [] : typesetter.Wrap(words, fontSize, columnWidth);
            foreach (var (i, line) in lines.Index())
            {
                CheckFit(line, typesetter.Width(line, fontSize), columnWidth);
                sheet.Write(line, x, sheet.Y + size.Arabic + i * lineHeight, fontSize, align);
            }

            return lines.Count * lineHeight;
        }

        if (text is not null)
        {
            var arabic = AddColumn(text.Arabic, size.Arabic, 1.45 * size.Arabic, Sheet.Right, SKTextAlign.Right);
            var english = AddColumn(text.English, size.English, 1.4 * size.English, Sheet.Left, SKTextAlign.Left);
            sheet.Y = Math.Round(sheet.Y + Math.Max(arabic, english) + 0.3, 1);
        }
    }

    private void AddConsent(Wording statement)
    {
        var top = sheet.Y;
        AddText(statement, Statement);
        sheet.Y += 1.5;
        while (Folds.Any(fold => Math.Abs(sheet.Y + 1.5 + BoxSide / 2 - fold) < FoldReach + BoxSide / 2))
        {
            sheet.Y++;
        }

        var question = BuiltInWording.ConsentQuestion;
        WriteBoth(question.Label, Sheet.Right, QuestionLabel);
        foreach (var (option, left) in question.Options.Zip(ConsentBoxes))
        {
            AddAnswer(question, option, left + BoxSide);
        }

        sheet.Y += RowHeight;
        sheet.ConsentWording = new MmBox(Sheet.Left, top, Sheet.ContentWidth, Math.Round(sheet.Y - top - 1.5, 1));
    }

    private void AddQuestion(Question question)
    {
        var labelWidth = Math.Max(Width(question.Label, QuestionLabel), Width(question.Note, Note));
        CheckFit(question.Label.English, labelWidth, Sheet.ContentWidth);
        WriteBoth(question.Label, Sheet.Right, QuestionLabel);
        WriteNote(question.Note, Sheet.Right);
        var noteHeight = question.Note is null ? 0 : NoteHeight;
        if (labelWidth > QuestionWidth - 1)
        {
            // A long question has its answers below it.
            (sheet.Y, noteHeight) = (sheet.Y + RowHeight + noteHeight, 0);
        }

        var columns = ColumnsFor(question.Options);
        foreach (var row in question.Options.Chunk(columns))
        {
            foreach (var (i, option) in row.Index())
            {
                AddAnswer(question, option, Math.Round(Sheet.Right - QuestionWidth - i * AnswersWidth / columns, 1));
            }

            sheet.Y += RowHeight + (row.Any(option => option.Note is not null) ? NoteHeight : noteHeight);
        }
    }

    private int ColumnsFor(IReadOnlyList<Option> options)
    {
        double Needed(Option option) =>
            Math.Max(BoxSide + 5 + Width(option.Label, AnswerLabel), Width(option.Note, Note) + 1);

        var widest = options.MaxBy(Needed)!;
        CheckFit(widest.Label.English, Needed(widest), AnswersWidth);
        return Math.Min(4, (int)(AnswersWidth / Needed(widest)));
    }

    private void AddAnswer(Question question, Option option, double right)
    {
        var box = new MmBox(right - BoxSide, Math.Round(sheet.Y + 1.5, 1), BoxSide, BoxSide);
        sheet.Choices.Add(new Choice(question.Field, option.Value, box));
        WriteBoth(option.Label, box.X - 2, AnswerLabel);
        WriteNote(option.Note, right);
    }

    private void WriteBoth(Wording wording, double right, (double Arabic, double English) size)
    {
        sheet.Write(wording.Arabic, right, sheet.Y + 3.4, size.Arabic, SKTextAlign.Right);
        sheet.Write(wording.English, right, sheet.Y + 7.5, size.English, SKTextAlign.Right);
    }

    private void WriteNote(Wording? note, double right)
    {
        if (note is not null)
        {
            sheet.Write(note.Arabic, right, sheet.Y + 11, Note.Arabic, SKTextAlign.Right);
            sheet.Write(note.English, right, sheet.Y + 14.1, Note.English, SKTextAlign.Right);
        }
    }

    private double Width(Wording? wording, (double Arabic, double English) size) => wording is null
        ? 0
        : Math.Max(typesetter.Width(wording.Arabic, size.Arabic), typesetter.Width(wording.English, size.English));

    private static void CheckFit(string text, double width, double room)
    {
        if (width > room)
        {
            throw new FormException(Say.LineTooLong(text));
        }
    }
}
