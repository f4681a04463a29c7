using System.Numerics.Tensors;
using ScanStation.Imaging.Filters;

namespace ScanStation.Forms.Inks;

/// <summary>Turns a colour crop into grey levels in which the paper is white, whatever its tint and shading.</summary>
internal static class PaperBalance
{
    /// <summary>Under 3 mm, to follow the edge of a shadow.</summary>
    private const int PatchSide = 32;

    /// <summary>Paper this light needs no evening.</summary>
    private const int EvenLevel = 249;

    /// <summary>A patch darker than this is a printed square or the backing, and no shadow.</summary>
    private const int DarkestShadow = 110;

    /// <summary>Each pixel takes its darkest channel, so that red ink is as dark as blue or black.</summary>
    /// <param name="room">An image of the crop's size that is to become the result.</param>
    public static GreyImage Lightness(ColourImage crop, GreyImage? room = null)
    {
        var lightness = Untinted(crop, room);
        if (!IsEven(lightness))
        {
            Divide(lightness, PaperOf(lightness));
        }

        return lightness;
    }

    /// <summary>The red, green and blue of the best lit paper.</summary>
    public static int[] PaperColour(ColourImage crop)
    {
        const int sampleCount = 4_000;
        var step = Math.Max(3, (int)Math.Sqrt((double)crop.Width * crop.Height / sampleCount)) | 1;
        Histogram[] channels = [new(), new(), new()];
        for (var y = 0; y < crop.Height; y += step)
        {
            var row = crop.Row(y);
            for (var x = 0; x < crop.Width; x += step)
            {
                channels[0].Add(row[3 * x]);
                channels[1].Add(row[3 * x + 1]);
                channels[2].Add(row[3 * x + 2]);
            }
        }

        return Array.ConvertAll(channels, channel => Math.Max(channel.Percentile(0.8), 64));
    }

    /// <summary>The best lit paper becomes white; shadows and the backing stay.</summary>
    /// <inheritdoc cref="Lightness"/>
    public static GreyImage Untinted(ColourImage crop, GreyImage? room = null)
    {
        var gains = Array.ConvertAll(PaperColour(crop), level => (ushort)(255 * DarkestChannel.UnitGain / level));
        var lightness = room ?? GreyImage.Undefined(crop.Width, crop.Height);
        DarkestChannel.Of(crop, gains, lightness);
        return lightness;
    }

    private static bool IsEven(GreyImage lightness)
    {
        const int side = 3 * PatchSide;
        bool HasPaper(int left, int top) =>
            Enumerable.Range(0, 4)
                .Any(i => EvenPixels(lightness.Row(top + i * side / 4).Slice(left, side)) >= side / 4);

        for (var top = 0; top + side <= lightness.Height; top += side)
        {
            for (var left = 0; left + side <= lightness.Width; left += side)
            {
                if (!HasPaper(left, top))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private static int EvenPixels(ReadOnlySpan<byte> levels)
    {
        var count = 0;
        foreach (var level in levels)
        {
            count += level >= EvenLevel ? 1 : 0;
        }

        return count;
    }

    /// <summary>The level of the paper in each patch. Under blots and squares it is that of the paper around.</summary>
    private static GreyImage PaperOf(GreyImage lightness)
    {
        const int samples = 5;
        var patches = new GreyImage(
            (lightness.Width + PatchSide - 1) / PatchSide, (lightness.Height + PatchSide - 1) / PatchSide);
        Span<byte> levels = stackalloc byte[samples * samples];
        for (var patch = 0; patch < patches.Pixels.Length; patch++)
        {
            var (left, top) = (patch % patches.Width * PatchSide + 3, patch / patches.Width * PatchSide + 3);
            for (var i = 0; i < levels.Length; i++)
            {
                var x = Math.Min(lightness.Width - 1, left + i % samples * PatchSide / samples);
                levels[i] = lightness[x, Math.Min(lightness.Height - 1, top + i / samples * PatchSide / samples)];
            }

            levels.Sort();
            patches.Pixels[patch] = levels[levels.Length * 3 / 4];
        }

        var paper = GreyMorphology.WithoutThinLines(patches, radius: 1);
        var around = GreyMorphology.Lightest(paper, radius: 3);
        for (var i = 0; i < paper.Pixels.Length; i++)
        {
            var level = paper.Pixels[i] >= DarkestShadow ? paper.Pixels[i] : around.Pixels[i];
            paper.Pixels[i] = level >= DarkestShadow ? level : GreyImage.White;
        }

        return paper;
    }

    private static void Divide(GreyImage lightness, GreyImage paper)
    {
        float[] GainsAlong(int patchRow)
        {
            var down = Math.Clamp(patchRow, 0, paper.Height - 1) + 0.5;
            var places = Enumerable.Range(0, lightness.Width).Select(x => new PixelPoint((x + 0.5) / PatchSide, down));
            return [.. places.Select(place => 255f / paper.LevelAt(place, GreyImage.White))];
        }

        var (gains, levels) = (new float[lightness.Width], new float[lightness.Width]);
        var (upper, lower) = (GainsAlong(0), GainsAlong(0));
        for (var y = 0; y < lightness.Height; y++)
        {
            var (patchRow, within) = Math.DivRem(y + PatchSide / 2, PatchSide);
            if (within == 0)
            {
                (upper, lower) = (lower, GainsAlong(patchRow));
            }

            TensorPrimitives.Lerp(upper, lower, (float)within / PatchSide, gains);
            TensorPrimitives.ConvertTruncating<byte, float>(lightness.Row(y), levels);
            TensorPrimitives.Multiply(levels, gains, levels);
            TensorPrimitives.ConvertSaturating<float, byte>(levels, lightness.Row(y));
        }
    }
}
