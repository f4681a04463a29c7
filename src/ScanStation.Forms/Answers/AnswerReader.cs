using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Inks;
using ScanStation.Imaging;

namespace ScanStation.Forms.Answers;

/// <param name="Value">Null unless exactly one box is plainly marked.</param>
/// <param name="Doubt">Why a person should look at it; null where it is plain, or plainly skipped.</param>
/// <param name="Quad">The question's boxes and their labels in the scan.</param>
internal sealed record ReadAnswer(string Field, string? Value, string? Doubt, Quad Quad);

/// <summary>
/// Reads tick boxes. Any deliberate mark answers a question, be it a tick, a cross or a scribble. Consent needs more.
/// </summary>
internal sealed class AnswerReader(ColourImage scan, PageMatch match, Pen pen)
{
    public const string BoxOutOfSight = "a box is torn, covered or cut off";

    private const int FaintMarkArea = 20;

    /// <summary>A ring drawn around the box, or a tick that missed it.</summary>
    private const int MarkBesideArea = 150;

    public List<ReadAnswer> Read() =>
    [
        .. TickWindow.Of(match.Known)
            .Select(window => window.Read(scan, match.Placement, pen))
            .GroupBy(box => box.Choice.Field)
            .Select(question => Decide(question.Key, [.. question])),
    ];

    private ReadAnswer Decide(string field, List<TickBox> boxes)
    {
        var (chosen, doubt) = Choose(boxes);
        var area = boxes.Select(box => box.Choice.Box).Aggregate((all, box) => all.Union(box));
        if (field == Choice.ConsentField)
        {
            area = area.Union(ConsentWording.Of(match.Known).Area);
            doubt ??= chosen is null or { Choice.Value: Choice.Refusal } ? null : DoubtOfConsent(chosen);
        }

        var wholeLine = area.Inflate(4) with { X = 0, Width = match.Known.Page.WidthMm };
        return new ReadAnswer(field, doubt is null ? chosen?.Choice.Value : null, doubt, match.Placement.Of(wholeLine));
    }

    private static (TickBox? Chosen, string? Doubt) Choose(List<TickBox> boxes)
    {
        const int plain = TickWindow.PlainMarkArea;
        if (boxes.Exists(box => !box.IsWhole && box.Inside < plain))
        {
            return (null, BoxOutOfSight);
        }

        // The tail of a bold tick may graze the next box.
        var least = Math.Clamp(boxes.Max(box => box.Inside) / 4, FaintMarkArea, plain);
        var marked = boxes.FindAll(box => box.Inside >= least);
        return marked switch
        {
            [] => (null, boxes.Exists(box => box.Beside >= MarkBesideArea) ? "there is a mark beside a box" : null),
            _ when marked.Exists(box => box.Mark is { IsPassing: true }) => (null, "a line passes through a box"),
            [{ Inside: < plain }] => (null, "the mark is very small"),
            [{ Mark.IsFaint: true }] => (null, "the mark is very faint"),
            [var only] => (only, null),
            _ => (null, $"{string.Join(" and ", marked.Select(box => box.Choice.Value))} are marked"),
        };
    }

    /// <summary>People strike a box, black it out or cross out its sentence to take their consent back.</summary>
    private string? DoubtOfConsent(TickBox box) =>
        box.Mark is not { IsTickOrCross: true } ? "the mark is not a plain tick or cross"
        : box.Mark.IsOtherPen ? "the mark is made with another pen than the writing"
        : ConsentWording.Of(match.Known).IsStruck(scan, match.Placement, pen) ? "the wording is written over"
        : null;
}
