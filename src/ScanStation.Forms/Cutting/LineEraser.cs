using ScanStation.Imaging;

namespace ScanStation.Forms.Cutting;

/// <summary>
/// Takes a printed line out of a crop. Where the line is light it is divided out; where it hides the ink it is
/// whitened, and strokes that enter on one side and leave on the other are joined again.
/// </summary>
internal static class LineEraser
{
    /// <summary>A long line is measured in stretches of about 40 mm, since paper is never quite flat.</summary>
    private const int StretchPixels = 480;

    private const int Probes = 40;

    /// <summary>A line's darkness varies along it, so more than the measured darkness is taken out.</summary>
    private const double Safety = 1.6;

    /// <summary>Where less than this share of the light is left, the line hides the ink.</summary>
    private const double Opaque = 0.5;

    private const int InkLevel = 200;

    public static void Erase(GreyImage lightness, PrintedLine line)
    {
        var axes = new Axes(lightness, line.IsLevel);
        var band = axes.Turn(line.Band);
        var count = Math.Max(1, band.Width / StretchPixels);
        for (var i = 0; i < count && !band.IsEmpty; i++)
        {
            var (from, to) = (band.X + i * band.Width / count, band.X + (i + 1) * band.Width / count);
            EraseStretch(axes, PixelBox.FromEdges(from, band.Y, to, band.Bottom), line.IsFaint);
        }
    }

    private static void EraseStretch(Axes axes, PixelBox stretch, bool isFaint)
    {
        var section = Enumerable.Range(stretch.Y, stretch.Height).Select(y => LineLevel(axes, stretch, y)).ToArray();
        var (firstHidden, lastHidden) = (int.MaxValue, -1);
        for (var i = 0; i < section.Length; i++)
        {
            // The line wanders by up to a pixel between rows.
            var level = section[Math.Max(i - 1, 0)..Math.Min(i + 2, section.Length)].Min();
            var light = 1 - Safety * (1 - level / 255.0);
            if (light >= Opaque || isFaint)
            {
                Brighten(axes, stretch, stretch.Y + i, Math.Max(light, Opaque));
            }
            else
            {
                KeepOnlyDarker(axes, stretch, stretch.Y + i, level);
                (firstHidden, lastHidden) = (Math.Min(firstHidden, stretch.Y + i), stretch.Y + i);
            }
        }

        if (firstHidden > 0 && lastHidden >= 0 && lastHidden + 1 < axes.Breadth)
        {
            Bridge(axes, stretch, firstHidden - 1, lastHidden + 1);
            Bridge(axes, stretch, lastHidden + 1, firstHidden - 1);
        }
    }

    /// <summary>Taken towards the light end, because a word may lie along most of the line.</summary>
    private static int LineLevel(Axes axes, PixelBox stretch, int across)
    {
        // The margins at the window's ends lie past the box, where its rule has ended.
        var inset = Math.Min(stretch.Width / 4, BoxWindow.Pixels(4));
        Span<byte> levels = stackalloc byte[Probes];
        for (var i = 0; i < Probes; i++)
        {
            levels[i] = axes[stretch.X + inset + i * (stretch.Width - 2 * inset) / Probes, across];
        }

        levels.Sort();
        return levels[Probes * 2 / 3];
    }

    private static void Brighten(Axes axes, PixelBox stretch, int across, double light)
    {
        var gain = (int)(256 / light);
        for (var along = stretch.X; along < stretch.Right; along++)
        {
            ref var level = ref axes[along, across];
            level = (byte)Math.Min(GreyImage.White, level * gain >> 8);
        }
    }

    private static void KeepOnlyDarker(Axes axes, PixelBox stretch, int across, int lineLevel)
    {
        // Ink on top of the line is darker than the line alone ever gets.
        var clearlyDarker = Math.Min(lineLevel * 3 / 4, lineLevel - 25);
        for (var along = stretch.X; along < stretch.Right; along++)
        {
            ref var level = ref axes[along, across];
            level = level < clearlyDarker ? (byte)(level * 255 / lineLevel) : GreyImage.White;
        }
    }

    /// <summary>Joins each ink pixel on one bank to the nearest on the other, at a slant of up to 50 degrees.</summary>
    private static void Bridge(Axes axes, PixelBox stretch, int bank, int otherBank)
    {
        var span = Math.Abs(otherBank - bank);
        for (var from = stretch.X; from < stretch.Right; from++)
        {
            if (axes[from, bank] >= InkLevel || NearestInk(axes, from, otherBank, span * 6 / 5) is not { } to)
            {
                continue;
            }

            var level = (byte)((axes[from, bank] + axes[to, otherBank]) / 2);
            for (var step = 1; step < span; step++)
            {
                ref var pixel = ref axes[from + (to - from) * step / span, bank + (otherBank - bank) * step / span];
                pixel = Math.Min(pixel, level);
            }
        }
    }

    private static int? NearestInk(Axes axes, int along, int across, int reach)
    {
        for (var distance = 0; distance <= reach; distance++)
        {
            foreach (var place in (ReadOnlySpan<int>)[along - distance, along + distance])
            {
                if (place >= 0 && place < axes.Length && axes[place, across] < InkLevel)
                {
                    return place;
                }
            }
        }

        return null;
    }
}
