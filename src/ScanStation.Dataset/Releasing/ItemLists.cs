using System.Text.Json;
using ScanStation.Dataset.Exports.Filing;
using ScanStation.Dataset.Exports.Formats;

namespace ScanStation.Dataset.Releasing;

/// <summary>Lists every picture of a release in one table, and those on which a score is honest.</summary>
internal static class ItemLists
{
    public const string Items = "items.jsonl";

    public static string UnseenIn(string split) => $"{split}-unseen.txt";

    public static void Write(ReleaseDraft draft, ExportFolder workshop)
    {
        using var table = new StreamWriter(workshop.PathOf(Items)) { NewLine = "\n" };
        foreach (var export in draft.Exports)
        {
            var training = export.Manifest.Splits.First(split => split.Samples > 0).Name;
            var seen = export.Items().Where(own => own.Writer.Split == training)
                .SelectMany(own => own.Items, (_, item) => item.TextId)
                .ToHashSet();
            foreach (var (writer, items) in export.Items())
            {
                items.ForEach(
                    item => table.WriteLine(RowOf(export, writer, item, isUnseen: !seen.Contains(item.TextId))));
            }

            foreach (var split in export.Manifest.Overlap.Where(split => split.AlsoInTraining > 0))
            {
                var unseen = export.Items().Where(own => own.Writer.Split == split.Split)
                    .SelectMany(own => own.Items)
                    .Where(item => !seen.Contains(item.TextId));
                export.Folder.Keep(ExportFile.OfLines(UnseenIn(split.Split), unseen.Select(item => item.File)));
            }
        }
    }

    private static string RowOf(ReleasedExport export, ManifestWriter writer, ItemRow item, bool isUnseen) =>
        JsonSerializer.Serialize(
            new
            {
                File = export.Prefix + item.File,
                item.Text,
                export.Summary.Format,
                item.Level,
                writer.Split,
                Writer = writer.Id,
                writer.Person,
                Reviewed = item.IsReviewed,
                Unseen = isUnseen,
            },
            PublicJson.Options);
}
