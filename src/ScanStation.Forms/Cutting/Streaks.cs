using ScanStation.Imaging;

namespace ScanStation.Forms.Cutting;

/// <summary>Removes the straight lines that dirt on a sheet feeder's glass draws down the whole of a scan.</summary>
internal static class Streaks
{
    private const int Probes = 96;

    /// <summary>A streak is compared with the paper this many pixels to either side of it.</summary>
    private const int Reach = 9;

    private const int DarkestPaper = 120;

    /// <summary>
    /// Where the two sides differ by more levels than this, one of them is ink and the probe tells nothing.
    /// </summary>
    private const int UnevenPaper = 16;

    /// <summary>A streak lets through at most this share of the light.</summary>
    private const double FaintestStreak = 0.965;

    /// <summary>Under a darker streak than this, nothing is left to brighten.</summary>
    private const double DarkestRecoverable = 0.45;

    /// <summary>Mends the scan in place, and returns whether it had a streak that a person would notice.</summary>
    public static bool Remove(ColourImage scan)
    {
        // The scanning program may have turned the picture, so rows are searched too.
        var columns = new Lines(scan.Buffer, scan.Width, ColourImage.Channels, scan.Height, scan.Stride);
        var rows = new Lines(scan.Buffer, scan.Height, scan.Stride, scan.Width, ColourImage.Channels);
        return Math.Min(Remove(columns), Remove(rows)) < 0.92;
    }

    private static double Remove(Lines lines)
    {
        var streaks = new List<(int Start, double Light)>();
        for (var line = Reach; line < lines.Count - Reach && lines.Length > Probes; line++)
        {
            for (var channel = 0; channel < ColourImage.Channels; channel++)
            {
                var start = line * lines.Step + channel;
                if (LightThrough(lines, start) is { } light)
                {
                    streaks.Add((start, light));
                }
            }
        }

        streaks.ForEach(streak => Brighten(lines, streak.Start, streak.Light));
        return streaks.Select(streak => streak.Light).DefaultIfEmpty(1).Min();
    }

    /// <summary>
    /// A printed rule ends at the page's margins. A streak goes on, and so darkens nearly every probe.
    /// </summary>
    private static double? LightThrough(Lines lines, int start)
    {
        const int allowedMisses = 4;
        Span<float> shares = stackalloc float[Probes];
        var (count, misses) = (0, 0);
        for (var probe = 0; probe < Probes && misses <= allowedMisses; probe++)
        {
            var at = start + (int)((long)probe * (lines.Length - 1) / (Probes - 1)) * lines.Stride;
            var (before, after) = (lines.Pixels[at - Reach * lines.Step], lines.Pixels[at + Reach * lines.Step]);
            var paper = (before + after) / 2f;
            if (paper >= DarkestPaper && Math.Abs(before - after) <= UnevenPaper)
            {
                shares[count] = lines.Pixels[at] / paper;
                misses += shares[count++] > (1 + FaintestStreak) / 2 ? 1 : 0;
            }
        }

        if (misses > allowedMisses || count < Probes / 3)
        {
            return null;
        }

        shares[..count].Sort();
        return shares[count / 2] <= FaintestStreak ? shares[count / 2] : null;
    }

    private static void Brighten(Lines lines, int start, double light)
    {
        var pixels = lines.Pixels;
        for (var (i, at) = (0, start); i < lines.Length; i++, at += lines.Stride)
        {
            pixels[at] = light >= DarkestRecoverable
                ? (byte)Math.Min(byte.MaxValue, pixels[at] / light)
                : Math.Max(pixels[at - Reach * lines.Step], pixels[at + Reach * lines.Step]);
        }
    }

    /// <summary>The columns or the rows of a scan. Step leads to the next line, and Stride along one.</summary>
    private readonly record struct Lines(byte[] Pixels, int Count, int Step, int Length, int Stride);
}
