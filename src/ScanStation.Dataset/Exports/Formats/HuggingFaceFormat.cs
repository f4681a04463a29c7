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
    private static readonly JsonSerializerOptions Json =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public override string Name => "huggingface";

    public override bool TakesAnyText => true;

    public override string CardPath => "README.md";

    public override string Usage => """
        `SPLIT/metadata.jsonl` gives each picture's `text` in reading order, its `units` (letters with their shapes),
        its `confidence`, whether a person `reviewed` it, and its writer's answers. To load it from this folder:

            datasets.load_dataset("./")
        """;

    public override string CardHeading(IEnumerable<string> splits)
    {
        string[] lines =
        [
            "---", "language:", "- ar", "task_categories:", "- image-to-text",
            "configs:", "- config_name: default", "  data_files:",
            .. splits.Select(split => $"  - split: {split}\n    path: {split}/**"),
            "---", "", "",
        ];
        return string.Join('\n', lines);
    }

    public override IReadOnlyList<ExportList> ListsOf(string split) => [new($"{split}/metadata.jsonl")];

    public override IEnumerable<ExportEntry> EntriesOf(ExportSample sample) =>
        from item in ItemsOf(sample)
        let picture = PictureOf(sample, item)
        select new ExportEntry([picture], [RowOf(sample, item, picture)], []);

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
            row.TryAdd(field, sample.Writer.Answers.GetValueOrDefault(field) ?? "");
        }

        return row.ToJsonString(Json);
    }
}
