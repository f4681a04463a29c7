using ScanStation.Forms.Designs;
using SkiaSharp;

namespace ScanStation.Forms.Printing;

/// <summary>
/// Lays out the instructions and the questions at the top of the first page. Lengths are millimetres.
/// </summary>
internal static class QuestionnaireLayout
{
    private const double BoxSide = 5;
    private const double QuestionWidth = 24;
    private const double OptionWidth = (Sheet.ContentWidth - QuestionWidth) / 4;

    /// <summary>Far enough apart that the tail of a tick stays out of the box above.</summary>
    private const double RowHeight = 10.5;

    private const double DetailHeight = 6.5;

    public static void AddTo(Sheet sheet)
    {
        foreach (var instruction in FormWording.Instructions)
        {
            sheet.Y += 5.5;
            sheet.Write(instruction.Arabic, Sheet.Right, sheet.Y - 2, 3.6, SKTextAlign.Right);
            sheet.Write(instruction.English, Sheet.Left, sheet.Y - 2, 2.9, SKTextAlign.Left);
        }

        sheet.Y += 3;
        foreach (var question in FormWording.Questions)
        {
            AddQuestion(sheet, question);
        }
    }

    private static void AddQuestion(Sheet sheet, Question question)
    {
        WriteBoth(sheet, question.Label, Sheet.Right, arabicSize: 4);
        foreach (var (i, option) in question.Options.Index())
        {
            var right = Sheet.Right - QuestionWidth - i * OptionWidth;
            var box = new MmBox(right - BoxSide, sheet.Y + 1.5, BoxSide, BoxSide);
            sheet.Choices.Add(new Choice(question.Field, option.Value, box));
            WriteBoth(sheet, option.Label, box.X - 2, arabicSize: 3.5);
            if (option.Detail is { } detail)
            {
                sheet.Write(detail.Arabic, right, sheet.Y + 11.2, 2.8, SKTextAlign.Right);
                sheet.Write(detail.English, right, sheet.Y + 14.4, 2.2, SKTextAlign.Right);
            }
        }

        sheet.Y += RowHeight + (question.Options.Any(option => option.Detail is not null) ? DetailHeight : 0);
    }

    private static void WriteBoth(Sheet sheet, Wording wording, double right, double arabicSize)
    {
        sheet.Write(wording.Arabic, right, sheet.Y + 3.4, arabicSize, SKTextAlign.Right);
        sheet.Write(wording.English, right, sheet.Y + 7.5, 2.6, SKTextAlign.Right);
    }
}
