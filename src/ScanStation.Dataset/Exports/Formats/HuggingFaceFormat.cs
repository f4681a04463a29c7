using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;

namespace ScanStation.Dataset.Exports.Formats;

/// <summary>
/// Pictures with a metadata.jsonl for each split, for the imagefolder loader of Hugging Face datasets.
/// </summary>
internal sealed class HuggingFaceFormat : ExportFormat
{
    /// <summary>Where a release has the same rows again, with their pictures, as Parquet.</summary>
    public const string ShardFolder = "parquet";

    private static readonly JsonSerializerOptions Json =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public override string Name => "huggingface";

    public override bool TakesAnyText => true;

    public override string CardPath => "README.md";

    public override string Usage => """
        `SPLIT/metadata.jsonl` gives each picture's `text` in reading order, its `units` (letters with their shapes),
        its `confidence`, whether a person `reviewed` it, and its writer's answers. To load it from this folder:

            import datasets, os
            dataset = datasets.load_dataset(os.path.abspath("."))
        """;

    public override string CardHeading(IEnumerable<string> splits, WritingSystem writing, ReleaseTerms? release)
    {
        string[] lines =
        [
            "---",
            .. release is null
                ? []
                : new[] { $"pretty_name: {Yaml.Quoted(release.Title)}", LicenceLine(release.Licence) },
            "language:", $"- {Yaml.Quoted(writing.ShortCode)}", "task_categories:", "- image-to-text",
            "configs:", "- config_name: default", "  data_files:",
            .. splits.Select(split => $"  - split: {split}\n    path: "
                + (release is null ? $"{split}/**" : $"{ShardFolder}/{split}-*.parquet")),
            "---", "", "",
        ];
        return string.Join('\n', lines);
    }

    public override IReadOnlyList<ExportList> ListsOf(string split) => [new($"{split}/metadata.jsonl")];

    public override IEnumerable<ExportEntry> EntriesOf(ExportSample sample) =>
        from item in ItemsOf(sample)
        let picture = PictureOf(sample, item)
        select new ExportEntry(item, [picture], [RowOf(sample, item, picture)], []);

    // The Hub has its own list of licences.
    private static string LicenceLine(string licence) => "license: " + Licences.SpdxNameOf(licence) switch
    {
        null => "other",
        "ODbL-1.0" => "odbl",
        "ODC-By-1.0" => "odc-by",
        "PDDL-1.0" => "pddl",
        var name => name.ToLowerInvariant(),
    };

    // The loader gives a meaning of its own to some names.
    private static string ColumnOf(string field, JsonObject row)
    {
        var isTaken = row.ContainsKey(field) || field is "image" or "file_names"
            || field.EndsWith("_file_name", StringComparison.Ordinal)
            || field.EndsWith("_file_names", StringComparison.Ordinal);
        return isTaken ? ColumnOf($"{field}_answer", row) : field;
    }

    // The loader infers types split by split and refuses a difference. So no value is null, and no decimal is whole.
    private static string RowOf(ExportSample sample, ExportItem item, ExportFile picture)
    {
        var row = new JsonObject
        {
            ["file_name"] = picture.Path[(sample.Writer.Split.Length + 1)..],
            ["text"] = item.Text,
            ["units"] = string.Join(' ', item.Units.Select(unit => unit.Label)),
            ["part"] = StoredName<Part>.Of(sample.Record.Part),
            ["confidence"] = decimal.Round((decimal)item.Confidence, 3) + 0.000m,
            ["reviewed"] = sample.Record.IsReviewed,
            ["writer"] = sample.Writer.Id,
            ["person"] = sample.Writer.Person,
        };
        var fields = BuiltInWording.Questions.Select(question => question.Field)
            .Union(sample.Writer.Answers.Keys.Order(StringComparer.Ordinal));
        foreach (var field in fields)
        {
            row.Add(ColumnOf(field, row), sample.Writer.Answers.GetValueOrDefault(field) ?? "");
        }

        return row.ToJsonString(Json);
    }
}
