using System.Numerics;
using System.Runtime.Intrinsics;

namespace ScanStation.Forms.Cutting;

/// <summary>
/// A strip with a printed line along its middle. Where no stroke touches the line it is whitened. Where one does, the
/// line is divided out if it is light; if it hides the ink, the stroke is joined again from bank to bank.
/// </summary>
internal sealed class LineStrip(GreyImage strip, bool isFaint)
{
    /// <summary>As many as one vector holds.</summary>
    private const int Probes = 32;

    /// <summary>A line's darkness varies along it, so more than the measured darkness is taken out.</summary>
    private const double Safety = 1.6;

    /// <summary>Where less than this share of the light is left, the line hides the ink.</summary>
    private const double Opaque = 0.5;

    private const int PaperLevel = 240;
    private const int InkLevel = 200;

    public void EraseLine()
    {
        var section = Section();
        var (top, bottom) = RowsOf(section);
        var touched = TouchedColumns(top - 1, bottom);
        var clearlyDarker = ClearlyDarkerThanLine(section, top, bottom, touched);
        var (firstHidden, lastHidden) = (int.MaxValue, -1);
        for (var y = top; y < bottom; y++)
        {
            // The line wanders by up to a pixel between rows.
            var level = Math.Min(section[y], Math.Min(section[y - 1], section[y + 1]));
            var light = 1 - Safety * (1 - level / 255.0);
            var isHidden = light < Opaque && !isFaint;
            (firstHidden, lastHidden) = isHidden ? (Math.Min(firstHidden, y), y) : (firstHidden, lastHidden);
            var gain = isHidden ? 256 * 255 / Math.Max(level, 1) : (int)(256 / Math.Max(light, Opaque));
            var darkerThanRow = isHidden ? Math.Min(level * 3 / 4, level - 25) : GreyImage.White;
            KeepInk(strip.Row(y), touched, darkerThanRow, clearlyDarker, gain);
        }

        if (lastHidden >= 0)
        {
            Bridge(firstHidden - 1, lastHidden + 1);
            Bridge(lastHidden + 1, firstHidden - 1);
        }
    }

    /// <summary>Brightens what is darker than its column's limit, and whitens the rest.</summary>
    private static void KeepInk(Span<byte> row, bool[] touched, int whereTouched, int elsewhere, int gain)
    {
        for (var x = 0; x < row.Length; x++)
        {
            var isInk = row[x] < (touched[x] ? whereTouched : elsewhere);
            row[x] = isInk ? (byte)Math.Min(GreyImage.White, row[x] * gain >> 8) : GreyImage.White;
        }
    }

    /// <summary>
    /// The line's level in each row. It is taken towards the light end, because a word may lie along it.
    /// </summary>
    private int[] Section()
    {
        Span<byte> levels = stackalloc byte[Probes];
        Probe(strip.Height / 2, levels);

        // A dashed line is under only some of the probes.
        var halfDark = (Ranked(levels, Probes / 4) + GreyImage.White) / 2;
        var onLine = CountUpTo(levels, halfDark);
        var section = new int[strip.Height];
        for (var y = 0; y < section.Length; y++)
        {
            Probe(y, levels);
            section[y] = Ranked(levels, Math.Max(Probes / 6, onLine * 2 / 3));
        }

        return section;
    }

    private void Probe(int y, Span<byte> levels)
    {
        var row = strip.Row(y);
        for (var i = 0; i < Probes; i++)
        {
            levels[i] = row[(2 * i + 1) * row.Length / (2 * Probes)];
        }
    }

    /// <summary>The level that so many probes lie below, found bit by bit. On bare paper any will do.</summary>
    private static int Ranked(ReadOnlySpan<byte> levels, int rank)
    {
        if (CountUpTo(levels, PaperLevel - 1) == 0)
        {
            return levels[rank];
        }

        var level = 0;
        for (var bit = 128; bit > 0; bit /= 2)
        {
            level += CountUpTo(levels, level + bit - 1) <= rank ? bit : 0;
        }

        return level;
    }

    private static int CountUpTo(ReadOnlySpan<byte> levels, int level) => BitOperations.PopCount(
        Vector256.LessThanOrEqual(Vector256.Create(levels), Vector256.Create((byte)level))
            .ExtractMostSignificantBits());

    /// <summary>
    /// The rows that the line darkens, and one more to each side. A row of the strip is left beyond them.
    /// </summary>
    private static (int Top, int Bottom) RowsOf(int[] section)
    {
        var (top, bottom) = (section.Length / 2 - 1, section.Length / 2 + 1);
        var edge = Math.Min(PaperLevel, GreyImage.White - (GreyImage.White - section[top..bottom].Min()) / 8);
        while (top > 1 && section[top] < edge)
        {
            top--;
        }

        while (bottom < section.Length - 1 && section[bottom - 1] < edge)
        {
            bottom++;
        }

        return (top, bottom);
    }

    /// <summary>The columns that have ink on a bank, or that a slanting stroke may pass through from there.</summary>
    private bool[] TouchedColumns(int upperBank, int lowerBank)
    {
        var reach = (lowerBank - upperBank) / 2;
        var touched = new bool[strip.Width];
        for (var x = 0; x < strip.Width; x++)
        {
            if (Math.Min(strip[x, upperBank], strip[x, lowerBank]) < InkLevel + 15)
            {
                touched.AsSpan(Math.Max(0, x - reach)..Math.Min(strip.Width, x + reach + 1)).Fill(true);
            }
        }

        return touched;
    }

    /// <summary>Ink that lies wholly on the line is darker than the line alone ever gets.</summary>
    private int ClearlyDarkerThanLine(int[] section, int top, int bottom, bool[] touched)
    {
        var levels = new Histogram();
        var row = strip.Row(Array.IndexOf(section, section[top..bottom].Min(), top));
        for (var x = 0; x < row.Length; x += 2)
        {
            levels.Add(touched[x] ? GreyImage.White : row[x]);
        }

        var darkest = Math.Min(section[top..bottom].Min(), levels.Percentile(isFaint ? 0.3 : 0.1));
        return Math.Min(darkest * 3 / 4, darkest - 25);
    }

    /// <summary>Joins each ink pixel on one bank to the nearest on the other, at a slant of up to 50 degrees.</summary>
    private void Bridge(int bank, int otherBank)
    {
        var span = Math.Abs(otherBank - bank);
        for (var from = 0; from < strip.Width; from++)
        {
            if (strip[from, bank] >= InkLevel || NearestInk(from, otherBank, span * 6 / 5) is not { } to)
            {
                continue;
            }

            var level = (byte)((strip[from, bank] + strip[to, otherBank]) / 2);
            for (var step = 1; step < span; step++)
            {
                ref var pixel = ref strip[from + (to - from) * step / span, bank + (otherBank - bank) * step / span];
                pixel = Math.Min(pixel, level);
            }
        }
    }

    private int? NearestInk(int x, int y, int reach)
    {
        for (var distance = 0; distance <= reach; distance++)
        {
            foreach (var place in (ReadOnlySpan<int>)[x - distance, x + distance])
            {
                if (place >= 0 && place < strip.Width && strip[place, y] < InkLevel)
                {
                    return place;
                }
            }
        }

        return null;
    }
}
