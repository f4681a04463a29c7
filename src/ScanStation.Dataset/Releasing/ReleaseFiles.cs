using ScanStation.Dataset.Exports.Filing;
using ScanStation.Dataset.Exports.Formats;

namespace ScanStation.Dataset.Releasing;

/// <summary>Writes what a release holds beside its exports.</summary>
internal static class ReleaseFiles
{
    public static void Write(
        Station station, ReleaseDraft draft, ReleaseFacts facts, ExportFolder workshop, CancellationToken cancellation)
    {
        ItemLists.Write(draft, workshop);
        foreach (var export in draft.Exports.Where(export => export.Format is HuggingFaceFormat))
        {
            ParquetShards.WriteAsync(export, cancellation).GetAwaiter().GetResult();
        }

        var (consent, catalogues) = (new DatasheetConsent(station, facts), new Catalogues(draft, facts));
        var itemsDigest = workshop.DigestOf(ItemLists.Items)!;
        List<ExportFile> files =
        [
            new Datasheet(draft, facts).File(consent.Paragraphs),
            DatasheetPictures.Samples(draft.Main),
            .. consent.Pictures,
            ExportFile.OfLines("checked.tsv", facts.DecidedCells.Prepend("writer\tcell")),
            Croissant.Of(draft, facts, itemsDigest),
            catalogues.Citation(),
            catalogues.HtrUnited(itemsDigest),
            catalogues.Zenodo(),
        ];
        files.AddRange(facts.Groups.Count > 0 ? [DatasheetPictures.Groups(facts.Groups)] : []);
        files.ForEach(workshop.Keep);
    }
}
