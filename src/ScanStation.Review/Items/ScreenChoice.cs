using ScanStation.Handwriting;
using ScanStation.Store.Decisions;

namespace ScanStation.Review.Items;

/// <param name="Choice">
/// An answer's value, or a line's text. For anything else, any value means yes. Null for none, or no.
/// </param>
internal sealed record ScreenChoice(ReviewItem Item, string Seen, string? Choice)
{
    /// <summary>Stands in place of the text of a line that cannot be read.</summary>
    public const string LeaveOut = "∅";

    /// <summary>The item that a decision was about, and what was chosen for it.</summary>
    public static ScreenChoice Of(Decision made)
    {
        T Value<T>() => PageDecisions.ValueOf<T>(made)!;
        ScreenChoice OnSample(ReviewQueue queue, object? subject, bool isYes) =>
            new(new ReviewItem(queue, Sample.IdOf(made.PageId, made.Subject), $"{subject}"), "", isYes ? "yes" : null);

        return made.Kind switch
        {
            DecisionKind.Page or DecisionKind.Person =>
                new(new ReviewItem(ReviewQueue.Pages, made.PageId), "", Choice: null),
            DecisionKind.Answer =>
                new(new ReviewItem(ReviewQueue.Answers, made.PageId, made.Subject), "", Value<string>()),
            DecisionKind.Line when Value<LineDecision>() is var line =>
                OnSample(ReviewQueue.Transcripts, line.Number, isYes: true) with { Choice = line.Text ?? LeaveOut },
            DecisionKind.Ligature when Value<LigatureDecision>() is var call =>
                OnSample(ReviewQueue.Ligatures, call.FirstLetter, call.IsLigature),
            DecisionKind.Part when Value<PartDecision>() is { Level: SegmentLevel.Letter } letter =>
                OnSample(ReviewQueue.Letters, string.Concat(letter.Key.TakeWhile(char.IsAsciiDigit)), letter.IsSound),
            DecisionKind.Part when Value<PartDecision>() is var part =>
                OnSample(ReviewQueue.Lines, part.Line, part.IsSound),
            _ => OnSample(ReviewQueue.Samples, null, made.Kind != DecisionKind.Sample || Value<bool>()),
        };
    }
}
