using Microsoft.AspNetCore.Html;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Statistics;
using ScanStation.Forms.Printing;
using ScanStation.Review;
using ScanStation.Store.Decisions;

namespace ScanStation.Languages;

/// <summary>How the pages word what is stored. Other labs' fields and values are shown as they are named.</summary>
internal sealed class Words(Language T, Station? station = null)
{
    private List<Question> Asked => field ??=
    [
        .. station is null ? [] : new LabWording(station).Read()?.Questions ?? [],
        .. BuiltInWording.Questions,
        BuiltInWording.ConsentQuestion,
    ];

    public static string Waiting(int count) =>
        count < ReviewQueues.MostCounted ? $"{count}" : $"{ReviewQueues.MostCounted - 1}+";

    public static string Percent(double share) => $"{100 * share:0}%";

    public static string Capital(string text) => text.Length == 0 ? "" : char.ToUpperInvariant(text[0]) + text[1..];

    public static IHtmlContent Code(string text) => new HtmlFormattableString("<code>{0}</code>", text);

    public static IHtmlContent Link(string path, string text) =>
        new HtmlFormattableString("<a href=\"{0}\">{1}</a>", path, text);

    public static IHtmlContent WriterLink(string? id) =>
        new HtmlFormattableString("<a href=\"/writers/{0}\"><bdi>{0}</bdi></a>", id ?? "");

    public string Question(string field) => InLanguage(Printed(field)?.Label) ?? field;

    public string Answer(string field, string? value)
    {
        var label = Printed(field)?.Options.FirstOrDefault(option => option.Value == value)?.Label;
        return value is null or Field.NoAnswer ? T[Ui.NoAnswer] : InLanguage(label) ?? value;
    }

    /// <param name="condition">As a filter gives it: FIELD=VALUE.</param>
    public string Condition(string condition) =>
        condition.Split('=', 2) is [var field, var value]
            ? $"{Question(field)}: {Answer(field, value)}"
            : condition;

    public string Summary(Decision made, Message summary) => made.Kind == DecisionKind.Answer
        ? Condition($"{made.Subject}={PageDecisions.ValueOf<string>(made)}")
        : T[summary];

    public string DoubtOf(Answer answer) => answer.Doubt is { Kind: DoubtKind.SeveralMarked } doubt
        ? Sentence([doubt with { Details = [.. doubt.Details.Select(value => Answer(answer.Field, value))] }])
        : Sentence(answer.Doubt?.ToMessage());

    /// <summary>A link to the page that does what a message advises; null for most.</summary>
    public IHtmlContent? Cure(Message message) => message.Key switch
    {
        nameof(Say.NoFormsYet) or nameof(Say.UnknownBoxes) or nameof(Say.OtherPrint) =>
            Link("/forms/import", T[Ui.ImportAForm]),
        nameof(Say.InkFileDamaged) or nameof(Say.PictureCutShort) or nameof(Say.ReleaseHasDamagedCrops)
            or nameof(Say.ReadingInterrupted) or $"{nameof(Omission)}.{nameof(Omission.DamagedCrop)}" =>
                Link("/upkeep", T[Ui.Upkeep]),
        _ => message.Values.OfType<Message>().Select(Cure).FirstOrDefault(link => link is not null),
    };

    public string Table(string name) => T[new Message($"StatsTable.{name}", [])];

    public string Origin(Batch batch) => (batch.Kind == BatchKind.Scanner ? batch.Scanner : null) ?? T[batch.Kind];

    public string Time(DateTime utc) =>
        T.IsArabic ? $"\u2066{utc.ToLocalTime():yyyy-MM-dd HH:mm}\u2069" : $"{utc.ToLocalTime():d MMM yyyy, HH:mm}";

    public string Numbers(IEnumerable<int> numbers) => T[Message.Join(numbers, Say.And)];

    /// <summary>With a capital and a full stop.</summary>
    public string Sentence(Message? message) => message is null ? "" : $"{Capital(T[message].TrimEnd('.'))}.";

    public string Sentence(IReadOnlyList<Doubt> doubts) => Sentence(Doubt.Describe(doubts));

    private Question? Printed(string field) => Asked.FirstOrDefault(question => question.Field == field);

    private string? InLanguage(Wording? wording) =>
        (T.IsArabic ? wording?.Arabic : wording?.English) is { Length: > 0 } text ? text : null;
}
