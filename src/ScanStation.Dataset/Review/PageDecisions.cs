using System.Text.Json;
using ScanStation.Dataset.Records;

namespace ScanStation.Dataset.Review;

/// <summary>The decisions in force on one page, oldest first.</summary>
internal sealed class PageDecisions(IReadOnlyList<Decision> decisions)
{
    public static PageDecisions None { get; } = new([]);

    public bool IsEmpty => decisions.Count == 0;

    public static PageDecisions Of(StationDb db, string pageId) =>
        new([.. db.Decisions.Where(made => made.PageId == pageId && made.UndoneAt == null).OrderBy(made => made.MadeAt)]);

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, JsonSerializerOptions.Web);

    public void ApplyTo(Answer answer)
    {
        var values = All<string>(DecisionKind.Answer, answer.Field);
        answer.IsDecided = values.Count > 0;
        answer.Value = answer.IsDecided ? values[^1] : answer.ReadValue;
    }

    public List<T?> All<T>(DecisionKind kind, string subject) =>
    [
        .. decisions.Where(made => made.Kind == kind && made.Subject == subject)
            .Select(made => JsonSerializer.Deserialize<T>(made.Value, JsonSerializerOptions.Web)),
    ];
}
