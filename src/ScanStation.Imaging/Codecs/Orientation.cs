namespace ScanStation.Imaging.Codecs;

/// <summary>The orientation tag that TIFF and Exif share: 1 is upright, and 5 to 8 swap rows and columns.</summary>
internal static class Orientation
{
    /// <summary>Returns the scan upright. If that takes a copy, the given scan is disposed.</summary>
    public static Scan Apply(Scan scan, int tag)
    {
        if (tag is < 2 or > 8)
        {
            return scan;
        }

        using var stored = scan.Image;
        var swaps = tag >= 5;
        var mirrorsColumns = tag is 2 or 3 or 7 or 8;
        var mirrorsRows = tag is 3 or 4 or 6 or 7;
        var upright = swaps ? new ColourImage(stored.Height, stored.Width) : new(stored.Width, stored.Height);
        var source = stored.Pixels;
        for (var y = 0; y < upright.Height; y++)
        {
            var row = upright.Row(y);
            for (var x = 0; x < upright.Width; x++)
            {
                var (column, line) = swaps ? (y, x) : (x, y);
                column = mirrorsColumns ? stored.Width - 1 - column : column;
                line = mirrorsRows ? stored.Height - 1 - line : line;
                var from = line * stored.Stride + 3 * column;
                (row[3 * x], row[3 * x + 1], row[3 * x + 2]) = (source[from], source[from + 1], source[from + 2]);
            }
        }

        var resolution = swaps && scan.Resolution is var (across, down) ? new(down, across) : scan.Resolution;
        return new Scan(upright, resolution);
    }
}
