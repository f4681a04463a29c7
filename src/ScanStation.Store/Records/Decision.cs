namespace ScanStation.Store.Records;

/// <summary>What a person decided. The last that is not undone holds. It follows its box through edits.</summary>
internal sealed class Decision
{
    public required string Id { get; init; }

    public required string PageId { get; init; }

    public DecisionKind Kind { get; init; }

    /// <summary>The cell or the field that it is about; empty for the page itself.</summary>
    public required string Subject { get; set; }

    /// <summary>In JSON; <see cref="DecisionKind"/> says of what.</summary>
    public required string Value { get; set; }

    /// <summary>The text that a sample had. Accepting vouches for that text alone. Null in formats 1 and 2.</summary>
    public string? Label { get; init; }

    /// <summary>Null for someone who gave no name.</summary>
    public string? Reviewer { get; init; }

    /// <summary>Shared by the decisions that were confirmed together.</summary>
    public string? Screen { get; init; }

    public DateTime MadeAt { get; init; }

    /// <summary>
    /// Orders decisions. It is the time in microseconds, but always above that of every decision that the station held
    /// when this one was made, so a clock that is set back changes no order.
    /// </summary>
    public long Sequence { get; init; }

    /// <summary>
    /// For an answer, the ids of the decisions on it that this one was made in place of, with spaces between. Those of
    /// another station that arrive later are not among them.
    /// </summary>
    public string? Overrules { get; init; }

    public DateTime? UndoneAt { get; set; }

    /// <summary>
    /// Set with <see cref="UndoneAt"/> when its scan is named as another page: the page that it was made on, as
    /// <see cref="Page.PrintedPage"/> gives it. It holds again once the scan is that page again.
    /// </summary>
    public string? ShelvedFor { get; set; }
}

internal enum DecisionKind
{
    /// <summary>A PageAssignment, or null for a page that is set aside.</summary>
    Page,

    /// <summary>The field's value, or null for no answer.</summary>
    Answer,

    /// <summary>True to accept the sample, false to reject it.</summary>
    Sample,

    /// <summary>The sample's text.</summary>
    Text,

    /// <summary>A LigatureDecision.</summary>
    Ligature,

    /// <summary>A CutDecision.</summary>
    Cut,

    /// <summary>A PartDecision.</summary>
    Part,

    /// <summary>A StrokeDecision.</summary>
    Stroke,

    /// <summary>An InkDecision.</summary>
    Ink,

    /// <summary>A LineDecision.</summary>
    Line,

    /// <summary>A PersonDecision, on a page of one of the two forms.</summary>
    Person,
}
