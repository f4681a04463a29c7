using System.Text.Json;
using ScanStation.Dataset.Exports.Formats;

namespace ScanStation.Dataset.Exports.Filing;

/// <summary>What an export holds of one writer.</summary>
/// <param name="Stamp">Of all that the files were made from; null to make them again next time.</param>
/// <param name="Checksums">The SHA-256 of the writer's checksum file.</param>
internal sealed record IndexedWriter(string? Stamp, int Samples, Omissions LeftOut, string? Checksums)
{
    public Volume Volume { get; init; } = Volume.None;
}

/// <summary>What the last run left in a folder, so that the next can tell what has changed.</summary>
/// <param name="Writers">By their names in paths.</param>
internal sealed record ExportIndex(
    ExportOptions Options, IReadOnlyDictionary<string, IndexedWriter> Writers)
{
    private const string StoredAt = $"{ExportFolder.Private}/index";

    /// <summary>The symbols that some split lacked, where the format sets those apart.</summary>
    public IReadOnlyList<string> Rare { get; init; } = [];

    /// <summary>Null for a folder without an export, or whose index a power cut has spoilt.</summary>
    public static ExportIndex? Read(ExportFolder folder)
    {
        try
        {
            var path = folder.PathOf(StoredAt);
            return File.Exists(path)
                ? JsonSerializer.Deserialize<ExportIndex>(File.ReadAllBytes(path), PublicJson.Indented)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public static ExportFile JsonFile<T>(string path, T value) =>
        new(path, [.. JsonSerializer.SerializeToUtf8Bytes(value, PublicJson.Indented), (byte)'\n']);

    public void Write(ExportFolder folder) => folder.Keep(JsonFile(StoredAt, this));
}
