using ScanStation.Imaging.Filters;
using ScanStation.Imaging.Warping;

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

    /// <summary>Turns it clockwise, after flipping it if it is to be mirrored.</summary>
    public static ColourImage Turned(this ColourImage scan, int quarterTurns, bool isMirrored = false)
    {
        using (scan)
        {
            var corners = Quad.Of(new PixelBox(0, 0, scan.Width, scan.Height)).Corners();
            corners = isMirrored ? [corners[1], corners[0], corners[3], corners[2]] : corners;
            PixelPoint Corner(int i) => corners[(i + 4 - quarterTurns) % 4];
            var (width, height) = quarterTurns % 2 == 0 ? (scan.Width, scan.Height) : (scan.Height, scan.Width);
            return Warp.Sample(scan, new Quad(Corner(0), Corner(1), Corner(2), Corner(3)), width, height);
        }
    }

    /// <summary>
    /// Curls the sheet, lays it on a dark desk, and takes it at an angle with a shadow over one side.
    /// </summary>
    public static ColourImage Photographed(this ColourImage sheet, int seed)
    {
        var random = new Random(seed);
        double UpTo(double most) => most * (2 * random.NextDouble() - 1);
        var (tilt, lean, turn, curl) = (UpTo(0.12), UpTo(0.08), UpTo(0.04), UpTo(0.008));
        PixelPoint OnSheet(double across, double down)
        {
            var (x, y) = (across - 0.5, down - 0.5);
            var zoom = 1.2 / (1 + tilt * y + lean * x);
            return new PixelPoint(
                (0.5 + zoom * (x + turn * y) + curl * Math.Sin(4 * y) / 2) * sheet.Width,
                (0.5 + zoom * (y - turn * x / 2) + curl * Math.Cos(5 * x)) * sheet.Height);
        }

        using (sheet)
        {
            var photo = Warp.Sample(sheet, sheet.Width, sheet.Height, OnSheet);
            for (var y = 0; y < photo.Height; y++)
            {
                for (var x = 0; x < photo.Width; x += 2)
                {
                    var (across, down) = ((double)x / photo.Width, (double)y / photo.Height);
                    var light = 0.9 - 0.25 * Math.Clamp(12 * (across + down / 3 - 0.8), 0, 1);
                    var isDesk = !sheet.Contains(OnSheet(across, down));
                    foreach (ref var level in photo.Row(y)[(3 * x)..Math.Min(photo.Stride, 3 * x + 6)])
                    {
                        level = (byte)((isDesk ? 90 : level) * light);
                    }
                }
            }

            return photo;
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

    /// <summary>An empty sheet of a scan's size.</summary>
    public static ColourImage Paper(ColourImage like) => ColourImage.From(GreyImage.Blank(like.Width, like.Height));

    /// <summary>Draws a few sharp strokes, as of a pencil.</summary>
    public static ColourImage Noted(this ColourImage scan, byte level)
    {
        for (var i = 0; i < 6 * 60; i++)
        {
            scan.Row(2000 + i % 60).Slice(3 * (1000 + i / 60 * 30 + i % 60 / 3), 3 * 4).Fill(level);
        }

        return scan;
    }

    /// <summary>Darkens a scan by the sheet's other side: mirrored, soft and a fifth as strong.</summary>
    public static ColourImage ShowingThrough(this ColourImage scan, ColourImage otherSide, int downPixels = 0)
    {
        const int blur = 5;
        var soft = Reduction.ToGrey(otherSide, blur);
        for (var y = 0; y < scan.Height; y++)
        {
            var row = scan.Row(y);
            for (var x = 0; x < scan.Width; x++)
            {
                var behind = soft.LevelAt(new PixelPoint(scan.Width - x, y - downPixels) * (1.0 / blur), outside: 245);
                foreach (ref var level in row.Slice(3 * x, 3))
                {
                    level = (byte)(level * (0.8 + 0.2 * behind / GreyImage.White));
                }
            }
        }

        return scan;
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
