using ScanStation.Imaging;

namespace ScanStation.Forms.Tests;

/// <summary>What scanners and their glass do to a picture.</summary>
internal static class Scanner
{
    public static ColourImage Resized(this ColourImage scan, double across, double down)
    {
        using (scan)
        {
            var whole = new Quad(new(0, 0), new(scan.Width, 0), new(scan.Width, scan.Height), new(0, scan.Height));
            return Warp.Sample(scan, whole, (int)(scan.Width * across), (int)(scan.Height * down));
        }
    }

    /// <summary>Moves each row down by what the function gives for it.</summary>
    public static ColourImage FedUnevenly(this ColourImage scan, Func<int, double> slip)
    {
        using (scan)
        {
            var fed = new ColourImage(scan.Width, scan.Height);
            for (var y = 0; y < scan.Height; y++)
            {
                scan.Row(Math.Clamp((int)Math.Round(y - slip(y)), 0, scan.Height - 1)).CopyTo(fed.Row(y));
            }

            return fed;
        }
    }

    /// <summary>Black and white by ordered dithering, after the black has faded to this level.</summary>
    public static ColourImage Dithered(this ColourImage scan, int black)
    {
        using (scan)
        {
            int[] order = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
            var grey = scan.ToGrey();
            for (var i = 0; i < grey.Pixels.Length; i++)
            {
                var threshold = 8 + 15 * order[i / grey.Width % 4 * 4 + i % grey.Width % 4];
                grey.Pixels[i] = Math.Max(black, (int)grey.Pixels[i]) > threshold ? GreyImage.White : (byte)0;
            }

            return ColourImage.From(grey);
        }
    }

    public static ColourImage Streaked(this ColourImage scan, int column, double light)
    {
        for (var y = 0; y < scan.Height; y++)
        {
            foreach (ref var level in scan.Row(y).Slice(3 * column, 3 * 3))
            {
                level = (byte)(level * light);
            }
        }

        return scan;
    }
}
