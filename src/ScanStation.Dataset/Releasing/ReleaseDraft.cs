using System.Text.Json.Serialization;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Filing;
using ScanStation.Dataset.Exports.Formats;

namespace ScanStation.Dataset.Releasing;

/// <summary>One format of a release.</summary>
/// <param name="Prefix">Its folder in the zip, with a slash; empty where it is the only one.</param>
internal sealed record ReleasedExport(string Prefix, ExportFolder Folder, ExportSummary Summary, Manifest Manifest)
{
    public ExportFormat Format => ExportFormat.Named(Summary.Format);

    /// <summary>
    /// Each writer's pictures, with their paths from the export's folder. They are read as they are needed.
    /// </summary>
    public IEnumerable<(ManifestWriter Writer, List<ItemRow> Items)> Items()
    {
        var (format, rare) = (Format, ExportIndex.Read(Folder)!.Rare.ToHashSet());
        return
            from writer in Manifest.Writers
            let items = WriterRows.ItemsOf(Folder, Path.GetFileNameWithoutExtension(writer.Checksums))
            select (writer, items.ConvertAll(item => item with { File = format.Place(item.File, rare) }));
    }
}

/// <summary>What a release would hold.</summary>
internal sealed record ReleasePreview(
    [property: JsonIgnore] ReleaseOrder Order, IReadOnlyList<ExportSummary> Exports, IReadOnlyList<Message> Warnings)
{
    [JsonIgnore]
    public string Id { get; } = $"{Guid.NewGuid():N}";
}

/// <summary>A release whose exports lie in the workshop.</summary>
/// <param name="HiddenAnswers">How many were left out because they were rare.</param>
internal sealed record ReleaseDraft(
    ReleaseOrder Order, IReadOnlyList<ReleasedExport> Exports, int HiddenAnswers, IReadOnlyList<Message> Warnings)
{
    /// <summary>The one whose figures stand for the release: lines before words, and words before letters.</summary>
    public ReleasedExport Main { get; } =
        Exports.MaxBy(export => (export.Manifest.Volume.Lines, export.Manifest.Volume.Words))!;

    public HashSet<string> WriterIds { get; } =
        [.. Exports.SelectMany(export => export.Manifest.Writers).Select(writer => writer.Id)];

    public ReleasePreview Preview =>
        new(Order, [.. Exports.Select(export => export.Summary with { Warnings = [] })], Warnings);
}
