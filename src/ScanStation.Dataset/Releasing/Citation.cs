using ScanStation.Dataset.Exports.Formats;

namespace ScanStation.Dataset.Releasing;

/// <summary>A release's CITATION.cff, in version 1.2.0 of the Citation File Format.</summary>
internal static class Citation
{
    /// <summary>The format takes only SPDX names as a licence. These are the ones that suit data.</summary>
    public static IReadOnlyList<string> Licences { get; } =
    [
        "CC-BY-4.0", "CC-BY-SA-4.0", "CC-BY-NC-4.0", "CC-BY-NC-SA-4.0", "CC-BY-ND-4.0", "CC-BY-NC-ND-4.0", "CC0-1.0",
        "ODbL-1.0", "ODC-By-1.0", "PDDL-1.0", "CDLA-Permissive-1.0", "CDLA-Sharing-1.0", "MIT", "Apache-2.0",
    ];

    public static ExportFile Of(ReleaseOrder order, DateTime date) => ExportFile.OfLines(
        "CITATION.cff",
        [
            "cff-version: 1.2.0",
            "message: If you use this dataset, please cite it as below.",
            "type: dataset",
            $"title: {Quoted(order.Title)}",
            $"version: {Quoted(order.Version)}",
            FormattableString.Invariant($"date-released: \"{date:yyyy-MM-dd}\""),
            LicenceLine(order.Licence),
            "authors:",
            .. order.Authors.Select(AuthorLines).Distinct(),
        ]);

    private static string LicenceLine(string licence)
    {
        var hyphenated = licence.Replace(' ', '-');
        return Licences.FirstOrDefault(name => name.Equals(hyphenated, StringComparison.OrdinalIgnoreCase)) is { } spdx
            ? $"license: {spdx}"
            : $"abstract: {Quoted($"Licence: {licence}")}";
    }

    /// <summary>Without a comma nobody can tell which words are the family's name, so the name stays whole.</summary>
    private static string AuthorLines(string author) =>
        author.Split([',', '،'], StringSplitOptions.TrimEntries) is [[_, ..] family, [_, ..] given]
            ? $"  - family-names: {Quoted(family)}\n    given-names: {Quoted(given)}"
            : $"  - name: {Quoted(author)}";

    private static string Quoted(string text) =>
        $"\"{text.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
}
