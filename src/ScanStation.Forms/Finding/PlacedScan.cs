using ScanStation.Forms.Designs;
using ScanStation.Imaging;

namespace ScanStation.Forms.Finding;

/// <summary>A scan seen through one placement, so that its print can be compared with blank pages.</summary>
internal sealed class PlacedScan(ColourImage scan, Placement placement, int paper)
{
    private readonly Dictionary<PixelBox, (Tile, int)> tiles = [];

    public Placement Placement => placement;

    /// <summary>The scan's tile for a square of the blank, and by how many pixels it may be out of place.</summary>
    public (Tile Tile, int Slack) TileAt(PixelBox square)
    {
        if (!tiles.TryGetValue(square, out var found))
        {
            var area = square.Inflate(Tile.Border);
            var box = Blank.Millimetres(area);
            var slackMm = 0.2 + 0.02 * placement.MmToNearestRule(box.Centre);
            var slack = (int)Math.Min(Tile.Border - 1, Math.Ceiling(slackMm * Blank.PixelsPerMm));
            found = (new Tile(Warp.SampleGrey(scan, placement.Of(box), area.Width, area.Height), paper), slack);
            tiles.Add(square, found);
        }

        return found;
    }

    public FormCode? ReadCode(MmBox code)
    {
        const double quietZoneMm = 3.5;
        const double pixelsPerMm = 12;
        var area = code.Inflate(quietZoneMm);
        var (width, height) = ((int)(area.Width * pixelsPerMm), (int)(area.Height * pixelsPerMm));
        var picture = Warp.SampleGrey(scan, placement.Of(area), width, height);

        // Halving turns a dithered code back into solid modules.
        return FormCode.Read(picture) ?? FormCode.Read(Reduction.Of(picture, 2));
    }
}
