using System.Text.RegularExpressions;
using ScanStation.Dataset.Exports;

namespace ScanStation.Dataset.Releasing;

/// <summary>What to freeze, and how it is to be cited.</summary>
/// <param name="Authors">Each is "Family, Given", or a name that is cited as it stands.</param>
internal sealed partial record ReleaseOrder(
    string Version, string Title, string Licence, IReadOnlyList<string> Authors, ExportOptions Options)
{
    private const int LongestText = 300;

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

        return authors.Append(title).Append(licence).All(text => text.Length <= LongestText)
            ? new ReleaseOrder(Version, title, licence, authors, Options.Settled())
            : throw new StationException(Say.CitationTooLong(LongestText));
    }

    private static string OneLine(string text) => Gaps().Replace(text, " ").Trim();

    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9._+-]{0,39}\z")]
    private static partial Regex PlainName();

    /// <summary>Spaces, and the characters that YAML does not allow in a line.</summary>
    [GeneratedRegex(@"[\s\p{Cc}\uFEFF\uFFFE\uFFFF]+")]
    private static partial Regex Gaps();
}
