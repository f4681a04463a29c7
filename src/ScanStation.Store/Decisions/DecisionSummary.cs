using Microsoft.Data.Sqlite;
using ScanStation.Handwriting;
using ScanStation.Script;
using ScanStation.Store.Records;

namespace ScanStation.Store.Decisions;

/// <summary>Says what was decided, for the history.</summary>
internal static class DecisionSummary
{
    public static Message Of(Decision made, SqliteConnection db) => made.Kind switch
    {
        DecisionKind.Page => OfPage(made, PageRows.Find(db, made.PageId)),
        DecisionKind.Person when PageDecisions.ValueOf<PersonDecision>(made) is var (other, isSame) =>
            isSame ? Say.SamePersonAs(other) : Say.OtherPersonThan(other),
        DecisionKind.Answer =>
            Say.WithColon(made.Subject, PageDecisions.ValueOf<string>(made) ?? (object)Say.AnswerNone),
        _ => Say.WithColon(made.Subject, OfSample(made)),
    };

    private static Message OfPage(Decision made, Page? page)
    {
        var name = Path.GetFileName(page?.Scan.Source);
        var scan = page?.Scan.FrameCount > 1 ? Say.FrameOfFile(name, page.Frame) : Say.Verbatim(name);
        return PageDecisions.ValueOf<PageAssignment>(made) is { } given
            ? Say.PageAssigned(scan, given.Page, given.WriterId)
            : Say.PageSetAside(scan);
    }

    private static Message OfSample(Decision made)
    {
        T Value<T>() => PageDecisions.ValueOf<T>(made)!;
        return made.Kind switch
        {
            DecisionKind.Sample => Value<bool>() ? Say.SampleAccepted : Say.SampleRejected,
            DecisionKind.Text => Say.TextCorrected(Value<string>()),
            DecisionKind.Line when Value<LineDecision>() is var line =>
                line.Text is null ? Say.LineLeftOut(line.Number) : Say.LineTyped(line.Number, line.Text),
            DecisionKind.Ligature => Of(Value<LigatureDecision>()),
            DecisionKind.Cut => Of(Value<CutDecision>()),
            DecisionKind.Part => Of(Value<PartDecision>()),
            DecisionKind.Stroke => Say.InkGiven(Value<StrokeDecision>().NameOfTaker()),
            _ => Value<InkDecision>().IsErased ? Say.InkErased : Say.InkRestored,
        };
    }

    private static Message Of(LigatureDecision call)
    {
        var pair = string.Concat(PairAt(call.Text, call.FirstLetter));
        return call.IsLigature ? Say.IsLigature(pair) : Say.IsNoLigature(pair);
    }

    private static Message Of(CutDecision cut)
    {
        var pair = PairAt(cut.Text, cut.FirstLetter);
        return Say.CutMoved(pair.FirstOrDefault(), pair.LastOrDefault());
    }

    private static Message Of(PartDecision part)
    {
        var spelt = part.Key.TrimStart("0123456789".ToCharArray());
        return (part.Level == SegmentLevel.Line, part.IsSound) switch
        {
            (true, true) => Say.LineKept(part.Line),
            (true, false) => Say.LineLeftOut(part.Line),
            (false, true) => Say.PartKept(spelt),
            (false, false) => Say.PartLeftOut(spelt),
        };
    }

    private static List<char> PairAt(string text, int firstLetter) =>
        [.. ArabicText.Parse(text).Letters.Skip(firstLetter - 1).Take(2).Select(letter => letter.Character)];
}
