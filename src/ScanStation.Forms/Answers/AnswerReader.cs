using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Inks;

namespace ScanStation.Forms.Answers;

/// <param name="Value">Null unless exactly one box is plainly marked.</param>
/// <param name="Doubt">Why a person should look at it; null where it is plain, or plainly skipped.</param>
/// <param name="Quad">The question's boxes and their labels in the scan.</param>
internal sealed record ReadAnswer(string Field, string? Value, Doubt? Doubt, Quad Quad);

/// <summary>
/// Reads tick boxes. Any deliberate mark answers a question, be it a tick, a cross or a scribble. Consent needs more.
/// </summary>
internal sealed class AnswerReader(ColourImage scan, PageMatch match, Pen pen)
{
    private const int FaintMarkArea = 20;

    /// <summary>A ring drawn around the box, or a tick that missed it.</summary>
    private const int MarkBesideArea = 150;

    /// <summary>A consent is about as dark as the writer's other marks. A rubber leaves up to two thirds.</summary>
    private const double LeastDarknessRatio = 0.72;

    /// <summary>Ink on a form in pencil is darker by more than this.</summary>
    private const double MostDarknessRatio = 1.4;

    /// <summary>With no other mark to compare it with, a consent must be darker than any pencil's remains.</summary>
    private const double PalestLoneMark = 0.5;

    private readonly List<TickBox> all =
        TickWindow.Of(match.Known).ConvertAll(window => window.Read(scan, match.Placement, pen));

    public List<ReadAnswer> Read() =>
        [.. all.GroupBy(box => box.Choice.Field).Select(question => Decide(question.Key, [.. question]))];

    private ReadAnswer Decide(string field, List<TickBox> boxes)
    {
        var (chosen, doubt) = Choose(boxes);
        var area = boxes.Select(box => box.Choice.Box).Aggregate((both, box) => both.Union(box));
        if (field == Choice.ConsentField)
        {
            area = area.Union(ConsentWording.Of(match.Known).Area);
            var isGiven = chosen is { Choice.Value: not Choice.Refusal };
            doubt ??= isGiven && DoubtOfConsent(chosen!, boxes) is { } kind ? Raise(kind) : null;
        }

        var wholeLine = area.Inflate(4) with { X = 0, Width = match.Known.Page.WidthMm };
        return new ReadAnswer(field, doubt is null ? chosen?.Choice.Value : null, doubt, match.Placement.Of(wholeLine));
    }

    private static Doubt Raise(DoubtKind kind, params List<string> details) => new(Check.TickBoxes, kind, details);

    private static (TickBox? Chosen, Doubt? Doubt) Choose(List<TickBox> boxes)
    {
        const int plain = TickWindow.PlainMarkArea;
        if (boxes.Exists(box => !box.IsWhole && box.Inside < plain))
        {
            return (null, Raise(DoubtKind.BoxOutOfSight));
        }

        // The tail of a bold tick may graze the next box.
        var least = Math.Clamp(boxes.Max(box => box.Inside) / 4, FaintMarkArea, plain);
        var marked = boxes.FindAll(box => box.Inside >= least);
        return marked switch
        {
            [] => (null, boxes.Exists(box => box.Beside >= MarkBesideArea) ? Raise(DoubtKind.MarkBesideBox) : null),
            _ when marked.Exists(box => box.Mark is { IsPassing: true }) => (null, Raise(DoubtKind.LineThroughBox)),
            [{ Inside: < plain }] => (null, Raise(DoubtKind.MarkSmall)),
            [{ Mark.IsFaint: true }] => (null, Raise(DoubtKind.MarkFaint)),
            [var only] => (only, null),
            _ => (null, Raise(DoubtKind.SeveralMarked, marked.ConvertAll(box => box.Choice.Value))),
        };
    }

    /// <summary>
    /// People strike a box, black it out, rub it out or cross out its sentence to take their consent back.
    /// </summary>
    private DoubtKind? DoubtOfConsent(TickBox box, List<TickBox> question)
    {
        if (box.Mark is not { IsTickOrCross: true } mark)
        {
            return DoubtKind.NotTickOrCross;
        }

        // What shows through from the back is far paler.
        bool IsMarkedToo(TickBox other) => other != box && other.Darkness > mark.Darkness / 2
            && (other.Inside >= FaintMarkArea || other.Beside >= MarkBesideArea);

        var usual = UsualDarkness();
        return mark.Darkness < (usual is null ? PalestLoneMark : LeastDarknessRatio * usual)
            ? DoubtKind.RubbedOut
            : mark.IsOtherPen || mark.Darkness > MostDarknessRatio * usual
                ? DoubtKind.MarkInOtherPen
            : question.Exists(IsMarkedToo) ? DoubtKind.MarkBesideBox
            : ConsentWording.Of(match.Known).IsStruck(scan, match.Placement, pen) ? DoubtKind.WordingStruck
            : null;
    }

    /// <summary>Of the page's other ticks or of its writing, whichever is darker; null where it has neither.</summary>
    private double? UsualDarkness()
    {
        var ticks = all.Where(box => box.Choice.Field != Choice.ConsentField && box.Inside >= TickWindow.PlainMarkArea)
            .Select(box => box.Mark?.Darkness)
            .OfType<double>()
            .Order()
            .ToList();
        double?[] both = [ticks.Count > 0 ? ticks[ticks.Count / 2] : null, pen.IsKnown ? pen.Darkness : null];
        return both.Max();
    }
}
