using System.Text.RegularExpressions;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Formats;

namespace ScanStation.Dataset.Releasing;

/// <summary>What to freeze, and how it is to be cited.</summary>
/// <param name="Authors">Each is "Family, Given", or a name that is cited as it stands.</param>
internal sealed partial record ReleaseOrder(
    string Version, string Title, string Licence, IReadOnlyList<string> Authors, ExportOptions Options)
{
    private const int LongestText = 300;

    public ReleaseDetails Details { get; init; } = new();

    /// <summary>Formats besides that of the options.</summary>
    public IReadOnlyList<string> MoreFormats { get; init; } = [];

    /// <summary>Whether to give out sets of answers that fewer than three people share.</summary>
    public bool KeepsRareAnswers { get; init; }

    public List<string> Formats =>
        [.. MoreFormats.Prepend(Options.Format).Select(name => ExportFormat.Named(name).Name).Distinct()];

    /// <summary>
    /// Each as a family name and a given name. Without a comma nobody can tell them, so the name stays whole.
    /// </summary>
    public IEnumerable<(string Name, string? Given)> People => Authors
        .Select(author => author.Split([',', '،'], StringSplitOptions.TrimEntries) is [[_, ..] family, [_, ..] given]
            ? (family, (string?)given)
            : (author, null))
        .Distinct();

    public ExportOptions OptionsOf(string format) => (Options with { Format = format }).Settled();

    /// <summary>Refuses what could not be cited, and tidies the rest.</summary>
    public ReleaseOrder Settled()
    {
        if (!PlainName().IsMatch(Version))
        {
            throw new StationException(Say.BadVersion);
        }

        List<string> authors = [.. Authors.Select(OneLine).Where(author => author.Length > 0).Distinct()];
        var (title, licence) = (OneLine(Title), OneLine(Licence));
        if (title.Length == 0 || licence.Length == 0 || authors.Count == 0)
        {
            throw new StationException(Say.ReleaseNeedsCitation);
        }

        Formats.ForEach(format => OptionsOf(format));
        return authors.Append(title).Append(licence).All(text => text.Length <= LongestText)
            ? this with { Title = title, Licence = licence, Authors = authors, Details = Details.Settled() }
            : throw new StationException(Say.CitationTooLong(LongestText));
    }

    public static string OneLine(string text) => Gaps().Replace(text, " ").Trim();

    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9._+-]{0,39}\z")]
    private static partial Regex PlainName();

    /// <summary>Spaces, and the characters that YAML does not allow in a line.</summary>
    [GeneratedRegex(@"[\s\p{Cc}\uFEFF\uFFFE\uFFFF]+")]
    private static partial Regex Gaps();
}
