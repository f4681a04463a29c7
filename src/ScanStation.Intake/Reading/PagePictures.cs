using ScanStation.Forms;
using ScanStation.Forms.Cutting;
using ScanStation.Forms.Placing;
using ScanStation.Imaging;
using ScanStation.Imaging.Filters;
using ScanStation.Store.Decisions;

namespace ScanStation.Intake.Reading;

/// <summary>A picture's stored path, and its checksum.</summary>
internal sealed record StoredPicture(string Path, long Checksum);

/// <summary>Writes the pictures that are derived from one page.</summary>
internal sealed class PagePictures(Station station, string pageId)
{
    public string Thumbnail => $"{Page.FolderOf(pageId)}/thumbnail.png";

    /// <summary>Writes the pictures that need the whole scan.</summary>
    /// <param name="cut">Null where the frame shows no known page.</param>
    public void WriteFromScan(Scan scan, Overview overview, PageReading? cut)
    {
        Directory.CreateDirectory(station.PathOf(Page.FolderOf(pageId)));
        var factor = Math.Min(2, Math.Min(overview.Image.Width, overview.Image.Height));
        DerivedFile.Write(station, Thumbnail, Png.Encode(Reduction.Of(overview.Image, factor)));

        // A screen shows a dozen, and could not decode a whole scan for each in time.
        foreach (var answer in cut?.Answers.Where(answer => answer.Doubt is not null) ?? [])
        {
            DerivedFile.Write(station, Answer.PictureOf(pageId, answer.Field), ScanPicture.Of(scan, answer.Quad));
        }
    }

    public StoredPicture WriteCrop(CutCell cut)
    {
        var path = $"{Page.FolderOf(pageId)}/{cut.Cell.Id}.png";
        return new StoredPicture(path, Png.Encode(cut.Image, png => DerivedFile.Write(station, path, png)));
    }

    /// <summary>First applies people's repairs to the ink.</summary>
    public StoredPicture WriteInk(CutCell cut, GreyImage ink, StoredPicture crop, PageDecisions decisions)
    {
        if (decisions.All<InkDecision>(DecisionKind.Ink, cut.Cell.Id) is { Count: > 0 } repairs)
        {
            InkRepairs.Apply(ink, ImageFile.ReadGrey(station.PathOf(crop.Path)), repairs.OfType<InkDecision>());
        }

        var path = $"{Page.FolderOf(pageId)}/{cut.Cell.Id}.ink.png";
        return new StoredPicture(path, Png.Encode(ink, png => DerivedFile.Write(station, path, png)));
    }
}
