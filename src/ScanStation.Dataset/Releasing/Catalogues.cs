using System.Globalization;
using System.Net;
using ScanStation.Dataset.Exports.Filing;
using ScanStation.Dataset.Exports.Formats;

namespace ScanStation.Dataset.Releasing;

/// <summary>The files by which a release is cited and listed.</summary>
internal sealed class Catalogues(ReleaseDraft draft, ReleaseFacts facts)
{
    private readonly ReleaseOrder order = draft.Order;
    private readonly Manifest manifest = draft.Main.Manifest;
    private readonly ReleaseWords words = new(draft, facts);
    private readonly string? spdx = Licences.SpdxNameOf(draft.Order.Licence);

    /// <summary>In version 1.2.0 of the Citation File Format, which takes only SPDX names as a licence.</summary>
    public ExportFile Citation() => Lines(
        "CITATION.cff",
        [
            "cff-version: 1.2.0",
            "message: If you use this dataset, please cite it as below.",
            "type: dataset",
            Entry("title", order.Title),
            Entry("abstract", words.Description + (spdx is null ? $" Licence: {order.Licence}" : "")),
            Entry("version", order.Version),
            Entry("date-released", Written(facts.Date, "yyyy-MM-dd")),
            Entry("url", order.Details.Url),
            Entry("doi", order.Details.Doi),
            spdx is null ? null : $"license: {spdx}",
            "authors:",
            .. order.People.SelectMany(author => new[]
            {
                Entry(author.Given is null ? "  - name" : "  - family-names", author.Name),
                Entry("    given-names", author.Given),
            }),
        ]);

    /// <summary>For the HTR-United catalogue, in its schema of 2023-06-27.</summary>
    /// <param name="itemsDigest">Stands for the address that the schema needs, where there is none yet.</param>
    public ExportFile HtrUnited(string itemsDigest) => Lines(
        "htr-united.yml",
        [
            "schema: https://htr-united.github.io/schema/2023-06-27/schema.json",
            Entry("title", order.Title),
            Entry("url", order.Details.Address ?? $"urn:sha256:{itemsDigest}"),
            Entry("description", words.Description),
            "authors:",
            .. order.People.SelectMany(
                author => new[] { Entry("  - surname", author.Name), Entry("    name", author.Given) }),
            "language:", $"  - {Yaml.Quoted(manifest.Writing.Code)}",
            "script:", Entry("  - iso", manifest.Writing.ScriptCode),
            "script-type: only-manuscript",
            "time:",
            Entry("  notBefore", Written(facts.ScanDates.First, "yyyy")),
            Entry("  notAfter", Written(facts.ScanDates.Last, "yyyy")),
            "hands:", $"  count: {Hands}", "  precision: exact",
            "license:", Entry("  name", spdx ?? order.Licence), Entry("  url", Licences.AddressOf(order.Licence)),
            $"format: {(order.Formats.Contains("page") ? "Page-XML" : "Image-Text-Pairs")}",
            "volume:",
            "  - metric: lines", $"    count: {manifest.Volume.Lines}",
            "  - metric: characters", $"    count: {manifest.Volume.Letters}",
            "  - metric: images", $"    count: {draft.Main.Summary.Samples}",
            Entry("production-software", ReleaseWords.Software),
            "automatically-aligned: true",
            Entry("transcription-guidelines", words.Transcription),
        ]);

    /// <summary>What Zenodo asks for a deposit.</summary>
    public ExportFile Zenodo()
    {
        var notes = new[]
        {
            spdx is null ? $"Licence: {order.Licence}" : null,
            order.Details.Funder is { } funder ? $"Funded by: {funder}" : null,
            order.Details.Contact is { } contact ? $"Contact: {contact}" : null,
            words.Limits,
        };
        var deposit = new Dictionary<string, object?>
        {
            ["upload_type"] = "dataset",
            ["title"] = order.Title,
            ["description"] = WebUtility.HtmlEncode(words.Description),
            ["version"] = order.Version,
            ["publication_date"] = Written(facts.Date, "yyyy-MM-dd"),
            ["creators"] = order.Authors.Select(name => new { name }),
            ["access_right"] = spdx is null ? "restricted" : "open",
            ["access_conditions"] = spdx is null ? WebUtility.HtmlEncode(order.Licence) : null,
            ["license"] = spdx?.ToLowerInvariant(),
            ["language"] = manifest.Writing.Code,
            ["keywords"] = new[] { "handwriting recognition", manifest.Writing.Title },
            ["doi"] = order.Details.Doi,
            ["notes"] = WebUtility.HtmlEncode(string.Join('\n', notes.OfType<string>())),
        };
        return ExportIndex.JsonFile(".zenodo.json", deposit.Where(entry => entry.Value is not null).ToDictionary());
    }

    private string Hands => manifest.People switch { 1 => "\"1\"", <= 10 => "less-than-11", _ => "more-than-10" };

    private static string Written(DateTime date, string format) => date.ToString(format, CultureInfo.InvariantCulture);

    private static string? Entry(string name, string? text) => text is null ? null : $"{name}: {Yaml.Quoted(text)}";

    private static ExportFile Lines(string path, IEnumerable<string?> lines) =>
        ExportFile.OfLines(path, lines.OfType<string>());
}
