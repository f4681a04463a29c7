using System.Text.Json;
using System.Text.Json.Nodes;
using Parquet;
using Parquet.Schema;
using ScanStation.Dataset.Exports.Formats;

namespace ScanStation.Dataset.Releasing;

/// <summary>Packs a Hugging Face export's rows with their pictures, since a hub takes many small files badly.</summary>
internal static class ParquetShards
{
    private const int RowsPerShard = 20_000;

    // A hub's viewer reads a whole group at a time, and so does this.
    private const int RowsPerGroup = 100;

    private const string PathColumn = "file_name";

    public static async Task WriteAsync(ReleasedExport export, CancellationToken cancellation)
    {
        Directory.CreateDirectory(export.Folder.PathOf(HuggingFaceFormat.ShardFolder));
        foreach (var split in export.Manifest.Splits.Where(split => split.Samples > 0))
        {
            var shards = (split.Samples + RowsPerShard - 1) / RowsPerShard;
            foreach (var (i, rows) in export.Folder.Lines($"{split.Name}/metadata.jsonl").Chunk(RowsPerShard).Index())
            {
                var path = $"{HuggingFaceFormat.ShardFolder}/{split.Name}-{i:00000}-of-{shards:00000}.parquet";
                await using var file = File.Create(export.Folder.PathOf(path));
                await WriteShardAsync(file, rows, export.Folder.PathOf(split.Name), cancellation);
            }
        }
    }

    private static async Task WriteShardAsync(
        Stream file, string[] rows, string pictures, CancellationToken cancellation)
    {
        var (bytes, path) = (new DataField<byte[]>("bytes"), new DataField<string>("path"));
        var columns = JsonElement.Parse(rows[0]).EnumerateObject().Where(column => column.Name != PathColumn)
            .Select(FieldOf)
            .ToList();
        var schema = new ParquetSchema([new StructField("image", bytes, path), .. columns]);
        await using var writer = await ParquetWriter.CreateAsync(schema, file, cancellationToken: cancellation);
        writer.CustomMetadata = new Dictionary<string, string> { ["huggingface"] = FeaturesOf(columns) };
        foreach (var chunk in rows.Chunk(RowsPerGroup))
        {
            cancellation.ThrowIfCancellationRequested();
            var parsed = Array.ConvertAll(chunk, row => JsonElement.Parse(row));
            var paths = Array.ConvertAll(parsed, row => row.GetProperty(PathColumn).GetString()!);
            using var group = writer.CreateRowGroup();
            await group.WriteAsync(
                bytes, Array.ConvertAll(paths, one => File.ReadAllBytes(Path.Combine(pictures, one))));
            await group.WriteAsync(path, paths);
            foreach (var column in columns)
            {
                await WriteColumnAsync(group, column, Array.ConvertAll(parsed, row => row.GetProperty(column.Name)));
            }
        }
    }

    private static DataField FieldOf(JsonProperty column) => column.Value.ValueKind switch
    {
        JsonValueKind.String => new DataField<string>(column.Name),
        JsonValueKind.Number => new DataField<double>(column.Name),
        _ => new DataField<bool>(column.Name),
    };

    private static Task WriteColumnAsync(ParquetRowGroupWriter group, DataField column, JsonElement[] values) =>
        column switch
        {
            DataField<string> => group.WriteAsync(column, Array.ConvertAll(values, value => value.GetString())),
            DataField<double> => group.WriteAsync<double>(column, Array.ConvertAll(values, value => value.GetDouble())),
            _ => group.WriteAsync<bool>(column, Array.ConvertAll(values, value => value.GetBoolean())),
        };

    // This tells the loader that the first column is a picture.
    private static string FeaturesOf(List<DataField> columns)
    {
        var features = new JsonObject { ["image"] = new JsonObject { ["_type"] = "Image" } };
        foreach (var column in columns)
        {
            var type = column switch { DataField<string> => "string", DataField<double> => "float64", _ => "bool" };
            features[column.Name] = new JsonObject { ["dtype"] = type, ["_type"] = "Value" };
        }

        return new JsonObject { ["info"] = new JsonObject { ["features"] = features } }.ToJsonString();
    }
}
