using System.Runtime.CompilerServices;

namespace ScanStation.Forms.Mending;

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

    // A probe that lets more light through has missed the streak, which only a few may.
    private const double ClearLight = (1 + FaintestStreak) / 2;
    private const int AllowedMisses = 4;

    /// <summary>Under a darker streak than this, nothing is left to brighten.</summary>
    private const double DarkestRecoverable = 0.45;

    /// <summary>Dirt draws a few streaks. More lines from edge to edge are a grid.</summary>
    private const int MostOnUnknownPage = 3;

    /// <summary>For the sum of the levels on its two sides, the darkest level that has missed the streak.</summary>
    private static readonly int[] DarkestClear =
        [.. Enumerable.Range(0, 2 * byte.MaxValue + 1).Select(sides => (int)(sides * ClearLight / 2) + 1)];

    /// <summary>Mends the scan in place, and returns whether it had a streak that a person would notice.</summary>
    /// <param name="isPrinted">Whether the page has print at a point; null where the page is not known yet.</param>
    public static bool Remove(ColourImage scan, Func<PixelPoint, bool>? isPrinted)
    {
        // The scanning program may have turned the picture, so rows are searched too.
        var columns =
            new Lines(scan.Segment, scan.Width, ColourImage.Channels, scan.Height, scan.Stride, IsLevel: false);
        var rows = new Lines(scan.Segment, scan.Height, scan.Stride, scan.Width, ColourImage.Channels, IsLevel: true);
        return Math.Min(Remove(columns, isPrinted), Remove(rows, isPrinted)) < 0.92;
    }

    private static double Remove(Lines lines, Func<PixelPoint, bool>? isPrinted)
    {
        var streaks = new List<(int Line, int Start, double Light)>();
        var shares = new float[Probes];
        int[] offsets =
            [.. Enumerable.Range(0, Probes).Select(i => i * (lines.Length - 1) / (Probes - 1) * lines.Stride)];
        foreach (var (line, channel) in lines.Length > Probes ? Suspects(lines, offsets) : [])
        {
            var start = line * lines.Step + channel;
            if (LightThrough(lines, start, offsets, shares) is { } light)
            {
                streaks.Add((line, start, light));
            }
        }

        // On a page that lies quite straight, a rule from margin to margin looks like a streak.
        var bands = streaks.Where((streak, i) => i == 0 || streak.Line > streaks[i - 1].Line + Reach).Count();
        streaks.RemoveAll(streak => isPrinted is null
            ? bands > MostOnUnknownPage || !ReachesBothEdges(lines, streak.Start)
            : Enumerable.Range(1, 9).Count(i => isPrinted(lines.PointAt(streak.Line, i / 10.0))) >= 7);
        streaks.ForEach(streak => Brighten(lines, streak.Start, streak.Light));
        return streaks.Select(streak => streak.Light).DefaultIfEmpty(1).Min();
    }

    /// <summary>Rules most lines out by a few probes.</summary>
    private static List<(int Line, int Channel)> Suspects(Lines lines, int[] offsets)
    {
        const int firstProbes = 8;
        var misses = new byte[lines.Count * ColourImage.Channels];
        var section = new byte[misses.Length];
        foreach (var offset in offsets.AsSpan(1, firstProbes))
        {
            lines.CopyAcross(offset, section);
            CountMisses(section, misses);
        }

        var suspects = new List<(int Line, int Channel)>();
        for (var i = Reach * ColourImage.Channels; i < misses.Length - Reach * ColourImage.Channels; i++)
        {
            if (misses[i] <= AllowedMisses)
            {
                suspects.Add(Math.DivRem(i, ColourImage.Channels));
            }
        }

        return suspects;
    }

    /// <summary>Counts where a section across the lines shows paper, and no streak on it.</summary>
    private static void CountMisses(ReadOnlySpan<byte> section, Span<byte> misses)
    {
        const int aside = Reach * ColourImage.Channels;
        var darkestClear = DarkestClear;
        for (var i = aside; i < section.Length - aside; i++)
        {
            var (before, after) = (section[i - aside], section[i + aside]);
            misses[i] += (byte)(IsPaper(before, after) & section[i] >= darkestClear[before + after] ? 1 : 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPaper(int before, int after) =>
        before + after >= 2 * DarkestPaper & (uint)(before - after + UnevenPaper) <= 2 * UnevenPaper;

    private static bool ReachesBothEdges(Lines lines, int start) => new[] { 2, lines.Length - 3 }.All(along =>
    {
        var at = start + along * lines.Stride;
        var paper = Math.Min(lines.Pixels[at - Reach * lines.Step], lines.Pixels[at + Reach * lines.Step]);
        return paper < DarkestPaper || lines.Pixels[at] < paper;
    });

    /// <summary>
    /// A printed rule ends at the page's margins. A streak goes on, and so darkens nearly every probe.
    /// </summary>
    private static double? LightThrough(Lines lines, int start, int[] offsets, Span<float> shares)
    {
        var (count, misses) = (0, 0);
        for (var probe = 0; probe < Probes && misses <= AllowedMisses; probe++)
        {
            var at = start + offsets[probe];
            var (before, after) = (lines.Pixels[at - Reach * lines.Step], lines.Pixels[at + Reach * lines.Step]);
            if (IsPaper(before, after))
            {
                shares[count++] = lines.Pixels[at] / ((before + after) / 2f);
                misses += lines.Pixels[at] >= DarkestClear[before + after] ? 1 : 0;
            }
        }

        if (misses > AllowedMisses || count < Probes / 3)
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
    private readonly record struct Lines(
        ArraySegment<byte> Pixels, int Count, int Step, int Length, int Stride, bool IsLevel)
    {
        public PixelPoint PointAt(int line, double share) =>
            IsLevel ? new PixelPoint(share * Length, line + 0.5) : new PixelPoint(line + 0.5, share * Length);

        /// <summary>Copies out one pixel of each line. The loop does no more, so that no fetch waits.</summary>
        public void CopyAcross(int offset, Span<byte> section)
        {
            ReadOnlySpan<byte> pixels = Pixels;
            for (var (to, from) = (0, offset); to < section.Length; to += ColourImage.Channels, from += Step)
            {
                (section[to], section[to + 1], section[to + 2]) = (pixels[from], pixels[from + 1], pixels[from + 2]);
            }
        }
    }
}
