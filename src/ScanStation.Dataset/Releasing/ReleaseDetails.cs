using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace ScanStation.Dataset.Releasing;

/// <summary>What only the lab can say about a release. Null is unsaid.</summary>
internal sealed partial record ReleaseDetails
{
    private const int LongestText = 5_000;

    public string? Description { get; init; }

    public string? Contact { get; init; }

    /// <summary>Where it is published.</summary>
    public string? Url { get; init; }

    public string? Doi { get; init; }

    public string? Funder { get; init; }

    /// <summary>Where the texts that were copied come from.</summary>
    public string? TextSource { get; init; }

    public string? Uses { get; init; }

    public string? Limits { get; init; }

    /// <summary>In ISO 639-3. Without it, the letters tell.</summary>
    public string? Language { get; init; }

    [JsonIgnore]
    public string? Address => Url ?? (Doi is null ? null : $"https://doi.org/{Doi}");

    /// <summary>Refuses what a catalogue would, and tidies the rest.</summary>
    public ReleaseDetails Settled() => new()
    {
        Description = Tidy(Description),
        Contact = Tidy(Contact),
        Url = Checked(Tidy(Url), WebAddress(), Say.BadWebAddress),
        Doi = Checked(Tidy(DoiPrefix().Replace(Doi ?? "", "")), PlainDoi(), Say.BadDoi),
        Funder = Tidy(Funder),
        TextSource = Tidy(TextSource),
        Uses = Tidy(Uses),
        Limits = Tidy(Limits),
        Language = Checked(Tidy(Language)?.ToLowerInvariant(), LanguageCode(), Say.BadLanguageCode),
    };

    private static string? Tidy(string? text) => ReleaseOrder.OneLine(text ?? "") switch
    {
        "" => null,
        { Length: > LongestText } => throw new StationException(Say.DetailTooLong(LongestText)),
        var line => line,
    };

    private static string? Checked(string? text, Regex pattern, Func<object?, Message> refusal) =>
        text is null || pattern.IsMatch(text) ? text : throw new StationException(refusal(text));

    [GeneratedRegex(@"^https?://[^\s/<>""]+[^\s<>""]*$")]
    private static partial Regex WebAddress();

    [GeneratedRegex(@"^\s*(https?://(dx\.)?doi\.org/|doi:\s*)", RegexOptions.IgnoreCase)]
    private static partial Regex DoiPrefix();

    [GeneratedRegex(@"^10\.[0-9]{4,9}(\.[0-9]+)?/[A-Za-z0-9:/_;.()\[\]\\-]+$")]
    private static partial Regex PlainDoi();

    [GeneratedRegex("^[a-z]{3}$")]
    private static partial Regex LanguageCode();
}
