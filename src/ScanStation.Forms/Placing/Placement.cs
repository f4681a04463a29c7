using ScanStation.Forms.Designs;
using ScanStation.Imaging.Warping;

namespace ScanStation.Forms.Placing;

/// <summary>Where a page lies in a scan: as flat paper would, and then bent to follow its print.</summary>
internal sealed record Placement(PageTransform Transform, Bend Bend)
{
    /// <summary>
    /// The share of the page's rules or landmarks in view that are in place; 0 until they have been looked for.
    /// </summary>
    public double ShareFound { get; init; }

    public bool IsMirrored => Transform.Around(Middle).PixelsPerSquareMm < 0;

    /// <summary>Clockwise, from -45 up to 315.</summary>
    public double TurnDegrees
    {
        get
        {
            var (x, y) = Transform.Around(Middle).Across * (IsMirrored ? -1 : 1);
            return (double.RadiansToDegrees(Math.Atan2(y, x)) + 405) % 360 - 45;
        }
    }

    /// <summary>The coarser of its two resolutions.</summary>
    public double Dpi
    {
        get
        {
            var flat = Transform.Around(Middle);
            return Math.Min(flat.Across.Length(), flat.Down.Length()) * Resolution.MmPerInch;
        }
    }

    /// <summary>Near enough to the middle of any paper.</summary>
    private static MmPoint Middle => new(105, 125);

    public PixelPoint Of(MmPoint place) => Transform.ToScan(place + Bend.At(place));

    public Quad Of(MmBox box)
    {
        var corners = box.Corners;
        return new Quad(Of(corners[0]), Of(corners[1]), Of(corners[2]), Of(corners[3]));
    }

    public MmPoint ToPaper(PixelPoint point)
    {
        var flat = Transform.ToPaper(point);
        return flat - Bend.At(flat);
    }

    /// <summary>Cuts a part of the page out of a scan, upright and flat.</summary>
    public ColourImage Sample(ColourImage scan, MmBox area, int width, int height)
    {
        PixelPoint PointAt(double across, double down) =>
            Of(new MmPoint(area.X + across * area.Width, area.Y + down * area.Height));
        return Warp.Sample(scan, width, height, PointAt);
    }
}
