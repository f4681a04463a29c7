namespace ScanStation.Forms.Mending;

/// <summary>A place on a fold in the scan, and how dark the fold is there, from 0 to 1.</summary>
internal readonly record struct FoldPoint(PixelPoint Point, double Darkness);

/// <summary>Gives back the light that a fold has taken, so that ink on the fold stays ink.</summary>
internal static class FoldEraser
{
    /// <summary>A fold is lightened fully this far to either side, as a share of the step between points.</summary>
    private const double Core = 0.1;

    /// <summary>And less and less, up to this far.</summary>
    private const double Edge = 0.26;

    /// <summary>Its darkness varies along it, so more is given back than was measured.</summary>
    private const double Safety = 1.15;

    public static void Erase(ColourImage scan, IReadOnlyList<FoldPoint> course)
    {
        for (var i = 1; i < course.Count; i++)
        {
            Erase(scan, course[i - 1].Point, course[i].Point, Math.Max(course[i - 1].Darkness, course[i].Darkness));
        }
    }

    private static void Erase(ColourImage scan, PixelPoint from, PixelPoint to, double darkness)
    {
        var (along, middle) = (to - from, (from + to) * 0.5);
        var aside = new PixelPoint(-along.Y, along.X) * (2 * Edge);
        var around = new PixelBox((int)middle.X, (int)middle.Y, 1, 1).Inflate((int)along.Length())
            .Intersect(new PixelBox(0, 0, scan.Width, scan.Height));
        for (var y = around.Y; y < around.Bottom; y++)
        {
            for (var x = around.X; x < around.Right; x++)
            {
                var point = new PixelPoint(x + 0.5, y + 0.5);
                var share = (point - from).Dot(along) / along.Dot(along);
                var distance = Math.Abs(along.Cross(point - from)) / along.Dot(along);
                if (share is >= 0 and < 1 && distance < Edge)
                {
                    var weight = Math.Min(1, (Edge - distance) / (Edge - Core));
                    Lighten(scan, point, aside, 1 - Safety * darkness * weight);
                }
            }
        }
    }

    /// <summary>No pixel gets lighter than the paper beside the fold.</summary>
    private static void Lighten(ColourImage scan, PixelPoint point, PixelPoint aside, double light)
    {
        Span<byte> PixelAt(PixelPoint at) => scan.Row(Math.Clamp((int)at.Y, 0, scan.Height - 1))
            .Slice(Math.Clamp((int)at.X, 0, scan.Width - 1) * ColourImage.Channels, ColourImage.Channels);

        var pixel = PixelAt(point);
        for (var channel = 0; channel < ColourImage.Channels; channel++)
        {
            var paper = Math.Max(PixelAt(point + aside)[channel], PixelAt(point - aside)[channel]);
            pixel[channel] = (byte)Math.Max(pixel[channel], Math.Min(paper, pixel[channel] / light));
        }
    }
}
