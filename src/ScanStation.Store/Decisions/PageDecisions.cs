using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using ScanStation.Store.Records;

namespace ScanStation.Store.Decisions;

/// <summary>The decisions in force on one page, oldest first.</summary>
internal sealed class PageDecisions(IReadOnlyList<Decision> decisions)
{
    public static PageDecisions None { get; } = new([]);

    public IEnumerable<string> Ids => decisions.Select(decision => decision.Id);

    public PageAssignment? Assignment => All<PageAssignment>(DecisionKind.Page, "").LastOrDefault();

    public bool IsSetAside => All<PageAssignment>(DecisionKind.Page, "") is [.., null];

    public static PageDecisions Of(StationDb db, string pageId, string? exceptId = null) => new(
    [
        .. db.Decisions.AsNoTracking()
            .Where(made => made.PageId == pageId && made.UndoneAt == null && made.Id != exceptId)
            .OrderBy(made => made.Sequence),
    ]);

    public static Decision Add<T>(
        StationDb db, string pageId, DecisionKind kind, string subject, T value, Signature? by = null)
    {
        var now = DateTime.UtcNow;
        var last = db.Decisions.Max(made => (long?)made.Sequence) ?? 0;
        var overruled = kind == DecisionKind.Answer ? Of(db, pageId).About(subject) : [];
        var decision = new Decision
        {
            Id = $"{Guid.CreateVersion7():N}",
            PageId = pageId,
            Kind = kind,
            Subject = subject,
            Value = JsonSerializer.Serialize(value, JsonSerializerOptions.Web),
            Reviewer = by?.Reviewer,
            Screen = by?.Screen,
            MadeAt = now,
            Sequence = Math.Max((now - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond, last + 1),
            Overrules = overruled.Any() ? string.Join(' ', overruled.Select(made => made.Id)) : null,
        };
        db.Add(decision);
        db.SaveChanges();
        return decision;
    }

    public void ApplyTo(Answer answer)
    {
        var values = All<string>(DecisionKind.Answer, answer.Field);
        answer.IsDecided = values.Count > 0;
        answer.Value = answer.IsDecided ? values[^1] : answer.ReadValue;
    }

    public List<T?> All<T>(DecisionKind kind, string subject) =>
        [.. About(subject).Where(made => made.Kind == kind).Select(ValueOf<T>)];

    public IEnumerable<Decision> About(string subject) => decisions.Where(made => made.Subject == subject);

    public static T? ValueOf<T>(Decision made) => JsonSerializer.Deserialize<T>(made.Value, JsonSerializerOptions.Web);
}
