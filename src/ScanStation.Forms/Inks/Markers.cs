using ScanStation.Imaging.Filters;

namespace ScanStation.Forms.Inks;

/// <summary>Lifts the broad, light colour of a marker or a stain off the paper, and leaves the ink under it.</summary>
internal static class Markers
{
    /// <summary>A marker covers three probes each way, 1.7 mm, and a pen does not.</summary>
    private const int ProbeStep = 10;

    /// <summary>Strokes up to twice this wide, in pixels, are told from the colour behind them.</summary>
    private const int StrokeRadius = 7;

    /// <summary>By how much the light that a marker leaves differs between red, green and blue, at least.</summary>
    private const double LeastColour = 0.13;

    /// <summary>A marker leaves this much of the light in its own colour. Ballpoint does not, however thick.</summary>
    private const double LeastLight = 0.72;

    /// <summary>A channel in which less light than this is left shows noise, and no ink.</summary>
    private const double LeastUsable = 0.4;

    /// <summary>The areas that are coloured over.</summary>
    /// <param name="isPrinted">Whether the form has print at a pixel, which may be as broad and as light.</param>
    public static List<PixelBox> In(ColourImage crop, Func<int, int, bool> isPrinted)
    {
        var paper = PaperBalance.PaperColour(crop);
        var probes = GreyImage.Blank(crop.Width / ProbeStep + 1, crop.Height / ProbeStep + 1);
        for (var y = 0; y < crop.Height; y += ProbeStep)
        {
            var row = crop.Row(y);
            for (var x = 0; x < crop.Width; x += ProbeStep)
            {
                var isMarker = IsMarker(row.Slice(x * ColourImage.Channels, ColourImage.Channels), paper);
                probes[x / ProbeStep, y / ProbeStep] = isMarker && !isPrinted(x, y) ? (byte)0 : GreyImage.White;
            }
        }

        var bounds = new PixelBox(0, 0, crop.Width, crop.Height);
        return
        [
            .. from area in Components.Of(Region.DarkerThan(probes, GreyImage.White))
               where area.Area >= 12 && area.Area >= 1.8 * Math.Max(area.Box.Width, area.Runs.Length)
               let box = area.Box.Inflate(3)
               select new PixelBox(box.X * ProbeStep, box.Y * ProbeStep, box.Width * ProbeStep, box.Height * ProbeStep)
                   .Intersect(bounds),
        ];
    }

    /// <summary>A copy in which those areas are grey, with paper where only the marker was.</summary>
    public static ColourImage Without(ColourImage crop, IEnumerable<PixelBox> areas)
    {
        var paper = PaperBalance.PaperColour(crop);
        var plain = crop.Crop(new PixelBox(0, 0, crop.Width, crop.Height));
        foreach (var area in areas)
        {
            var light = LightIn(crop, area, paper);
            for (var y = 0; y < area.Height; y++)
            {
                var row = plain.Row(area.Y + y)[(area.X * ColourImage.Channels)..];
                for (var i = 0; i < area.Width * ColourImage.Channels; i++)
                {
                    var (x, channel) = Math.DivRem(i, ColourImage.Channels);
                    row[i] = (byte)(paper[channel] * light[x, y] / GreyImage.White);
                }
            }
        }

        return plain;
    }

    private static bool IsMarker(ReadOnlySpan<byte> pixel, int[] paper)
    {
        var (red, green, blue) = ((float)pixel[0] / paper[0], (float)pixel[1] / paper[1], (float)pixel[2] / paper[2]);
        var most = Math.Max(red, Math.Max(green, blue));
        return most >= LeastLight && most - Math.Min(red, Math.Min(green, blue)) >= LeastColour;
    }

    /// <summary>What is left of the light behind each pixel, in the darkest of the channels that show ink.</summary>
    private static GreyImage LightIn(ColourImage crop, PixelBox area, int[] paper)
    {
        var light = GreyImage.Blank(area.Width, area.Height);
        var isKnown = new bool[light.Pixels.Length];
        using var part = crop.Crop(area);
        for (var channel = 0; channel < ColourImage.Channels; channel++)
        {
            var levels = GreyImage.Undefined(area.Width, area.Height);
            for (var i = 0; i < levels.Pixels.Length; i++)
            {
                levels.Pixels[i] = part.Buffer[i * ColourImage.Channels + channel];
            }

            var behind = GreyMorphology.WithoutThinLines(levels, StrokeRadius).Pixels;
            for (var i = 0; i < behind.Length; i++)
            {
                if (behind[i] >= LeastUsable * paper[channel])
                {
                    light.Pixels[i] = (byte)Math.Min(light.Pixels[i], GreyImage.White * levels.Pixels[i] / behind[i]);
                    isKnown[i] = true;
                }
            }
        }

        // What is broad and dark in every channel is a blot of ink.
        for (var i = 0; i < isKnown.Length; i++)
        {
            light.Pixels[i] = isKnown[i] ? light.Pixels[i] : part.Buffer[i * ColourImage.Channels + 1];
        }

        return light;
    }
}
