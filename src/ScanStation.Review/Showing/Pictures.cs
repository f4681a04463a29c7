using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Imaging;
using ScanStation.Store.Designs;

namespace ScanStation.Review.Showing;

/// <summary>The PNG pictures that a person reviews by. Each is null where the station has no such thing.</summary>
internal sealed class Pictures(Station station)
{
    /// <param name="inkAlone">Whether to give the handwriting alone, or the colour crop.</param>
    public byte[]? Sample(string sampleId, bool inkAlone = false)
    {
        using var connection = PlainSql.Connect(station);
        var paths = connection.Rows("SELECT Image, Ink FROM Samples WHERE Id = $1", sampleId);
        return Read(paths.Select(row => row.GetString(inkAlone ? 1 : 0)).FirstOrDefault());
    }

    /// <summary>The handwriting as it is exported, without what is not in its text.</summary>
    public byte[]? Labelled(string sampleId)
    {
        using var connection = PlainSql.Connect(station);
        var hasOtherWriting = connection.Any(
            "SELECT 1 FROM Segments WHERE SampleId = $1 AND Level = 'word' AND Text IS NULL", sampleId);
        if (!hasOtherWriting || SampleView.Find(station, sampleId) is not { } view)
        {
            return Sample(sampleId, inkAlone: true);
        }

        using var pictures = new SamplePictures(station, view.Sample, new ExportOptions());
        return Png.Encode(pictures.Ink);
    }

    public byte[]? Thumbnail(string pageId)
    {
        using var db = station.OpenDb();
        return Read(db.Pages.Where(page => page.Id == pageId).Select(page => page.Thumbnail).FirstOrDefault());
    }

    public byte[]? Blank(string designId, int variant, int page) =>
        station.Designs.FindPage(designId, variant, page) is { } known
            ? Read(DesignLibrary.BlankPath(designId, known.Page))
            : null;

    /// <param name="turns">How many quarter turns, clockwise, to take out of the scan.</param>
    public byte[]? Page(string pageId, int turns)
    {
        using var scan = Open(pageId);
        return scan is null ? null : ScanPicture.Of(scan, Whole(scan, turns));
    }

    /// <summary>The line of a question's tick boxes, upright.</summary>
    /// <param name="fromScan">Whether to cut it afresh, even where a picture of it is stored.</param>
    public byte[]? Answer(string pageId, string field, bool fromScan)
    {
        using var db = station.OpenDb();
        if (db.Answers.Find(pageId, field) is not { } answer)
        {
            return null;
        }

        if (!fromScan && answer.Doubt is not null && Read(Store.Records.Answer.PictureOf(pageId, field)) is { } stored)
        {
            return stored;
        }

        using var scan = Open(pageId);
        return scan is null ? null : ScanPicture.Of(scan, StoredQuad.Read(answer.Quad));
    }

    /// <summary>Finds in the scan the points that lie at these shares of the width and height of its picture.</summary>
    public List<PixelPoint> InScan(string pageId, int turns, IEnumerable<(double Across, double Down)> shares)
    {
        using var scan = Open(pageId) ?? throw new StationException(Say.PageGone);
        var whole = Whole(scan, turns);
        return [.. shares.Select(share => whole.At(share.Across, share.Down))];
    }

    private static Quad Whole(Scan scan, int turns)
    {
        var (width, height) = (scan.Image.Width, scan.Image.Height);
        PixelPoint[] corners = [new(0, 0), new(width, 0), new(width, height), new(0, height)];
        PixelPoint Corner(int number) => corners[(number + turns) & 3];
        return new Quad(Corner(0), Corner(1), Corner(2), Corner(3));
    }

    private Scan? Open(string pageId)
    {
        using var db = station.OpenDb();
        var found = db.Pages.Where(page => page.Id == pageId)
            .Select(page => new { page.Scan.Original, page.Frame })
            .FirstOrDefault();
        return found is null ? null : Originals.Decode(station, found.Original, found.Frame);
    }

    private byte[]? Read(string? storedPath) =>
        storedPath is not null && File.Exists(station.PathOf(storedPath))
            ? File.ReadAllBytes(station.PathOf(storedPath))
            : null;
}
