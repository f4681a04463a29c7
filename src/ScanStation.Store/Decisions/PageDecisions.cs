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

    /// <summary>The decisions that would be in force if a scan were read as this printed page.</summary>
    public static PageDecisions As(StationDb db, Page scan, string? printedPage) => printedPage == scan.PrintedPage
        ? Of(db, scan.Id)
        : new([.. ShelvedFor(db, scan.Id, printedPage).AsNoTracking().OrderBy(made => made.Sequence)]);

    /// <summary>Shelves what was decided about a scan's boxes, and takes up what was decided as that page.</summary>
    public static void Switch(StationDb db, Page scan, string? printedPage)
    {
        if (printedPage == scan.PrintedPage)
        {
            return;
        }

        db.Decisions.Where(made => made.PageId == scan.Id && made.UndoneAt == null && made.Kind != DecisionKind.Page)
            .ExecuteUpdate(row => row
                .SetProperty(made => made.UndoneAt, DateTime.UtcNow)
                .SetProperty(made => made.ShelvedFor, scan.PrintedPage));
        ShelvedFor(db, scan.Id, printedPage).ExecuteUpdate(row => row
            .SetProperty(made => made.UndoneAt, (DateTime?)null)
            .SetProperty(made => made.ShelvedFor, (string?)null));
    }

    public static Decision Add<T>(
        StationDb db, string pageId, DecisionKind kind, string subject, T value, Signature? by = null,
        string? label = null)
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
            Value = JsonOf(value),
            Label = label,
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

    /// <summary>Whether a person accepted a sample with this text, or rejected it; null if nobody did.</summary>
    public bool? VerdictOn(string cell, string? text) => About(cell)
        .Select(made => made.Kind switch
        {
            // Whoever types the text has read the ink.
            DecisionKind.Text => true,
            DecisionKind.Sample when !ValueOf<bool>(made) => false,
            DecisionKind.Sample when made.Label is null || made.Label == (text ?? "") => true,
            _ => (bool?)null,
        })
        .LastOrDefault(verdict => verdict is not null);

    public List<T?> All<T>(DecisionKind kind, string subject) =>
        [.. About(subject).Where(made => made.Kind == kind).Select(ValueOf<T>)];

    public IEnumerable<Decision> About(string subject) => decisions.Where(made => made.Subject == subject);

    public static T? ValueOf<T>(Decision made) => JsonSerializer.Deserialize<T>(made.Value, JsonSerializerOptions.Web);

    public static string JsonOf<T>(T value) => JsonSerializer.Serialize(value, JsonSerializerOptions.Web);

    private static IQueryable<Decision> ShelvedFor(StationDb db, string pageId, string? printedPage) =>
        db.Decisions.Where(made => made.PageId == pageId && made.ShelvedFor != null && made.ShelvedFor == printedPage);
}
