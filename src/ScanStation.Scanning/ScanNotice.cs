namespace ScanStation.Scanning;

/// <summary>Something to tell a person about a scanner. The station puts it into words, by its kind.</summary>
internal sealed record ScanNotice(NoticeKind Kind, params IReadOnlyList<ScanNotice> Values)
{
    /// <summary>For <see cref="NoticeKind.Verbatim"/>: a name, a number or a driver's own words.</summary>
    public string? Text { get; init; }

    public static implicit operator ScanNotice(NoticeKind kind) => new(kind);

    public static implicit operator ScanNotice(string? text) => new(NoticeKind.Verbatim) { Text = text };

    public static implicit operator ScanNotice(double number) => $"{number:0}";

    public override string ToString() => Text ?? $"{Kind}({string.Join(", ", Values)})";
}
