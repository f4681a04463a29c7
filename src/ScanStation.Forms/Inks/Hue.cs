using System.Numerics;

namespace ScanStation.Forms.Inks;

/// <summary>
/// How much red, green and blue an ink takes from the light, as shares of the most that it takes of any. Neither the
/// pressure of the pen nor a shadow changes it.
/// </summary>
internal readonly record struct Hue(Vector3 Taken)
{
    /// <summary>Scanners and JPEG spread a stroke's colour this much wider than its darkness, in pixels.</summary>
    private const int Spread = 2;

    private const int MostRuns = 64;
    private const int PaperProbes = 16;
    private const int PaperAside = 8;

    public static Hue Grey { get; } = new(Vector3.One);

    public static Hue Of(Region pixels, ColourImage colour, GreyImage lightness)
    {
        var (red, green, blue, level, count) = (0, 0, 0, 0, 0);
        for (var i = 0; i < pixels.Runs.Length; i += 1 + pixels.Runs.Length / MostRuns)
        {
            var (y, start, end) = pixels.Runs[i];
            var (from, to) = (Math.Max(0, start - Spread), Math.Min(colour.Width, end + Spread));
            var pixel = colour.Row(y)[(from * ColourImage.Channels)..];
            foreach (var grey in lightness.Row(y)[from..to])
            {
                (red, green, blue, level) = (red + pixel[0], green + pixel[1], blue + pixel[2], level + grey);
                pixel = pixel[ColourImage.Channels..];
            }

            count += to - from;
        }

        // The colours give the channels' proportions, and the evened lightness how dark the darkest is.
        var shares = (new Vector3(red, green, blue) + Vector3.One) / PaperBeside(pixels, colour);
        var left = level / (255f * count);
        var taken = Vector3.One - shares * (left / Math.Min(shares.X, Math.Min(shares.Y, shares.Z)));
        return new Hue(Vector3.Max(taken, Vector3.Zero) / Math.Max(1 - left, 0.01f));
    }

    public double DistanceTo(Hue other) => Vector3.Distance(Taken, other.Taken);

    /// <summary>The same ink as a thin stroke shows it, which has lost a share of its colour.</summary>
    public Hue Faded(float share) => new(Vector3.Lerp(Taken, Grey.Taken, share));

    private static Vector3 ColourAt(ColourImage colour, int x, int y)
    {
        var pixel = colour.Row(y).Slice(x * ColourImage.Channels, ColourImage.Channels);
        return new Vector3(pixel[0], pixel[1], pixel[2]);
    }

    /// <summary>The mean of the lighter half of some pixels to either side.</summary>
    private static Vector3 PaperBeside(Region pixels, ColourImage colour)
    {
        Span<Vector3> probes = stackalloc Vector3[PaperProbes];
        Span<float> lights = stackalloc float[PaperProbes];
        for (var i = 0; i < PaperProbes; i++)
        {
            var (y, start, end) = pixels.Runs[i * pixels.Runs.Length / PaperProbes];
            var x = i % 2 == 0 ? start - PaperAside - i / 4 : end + PaperAside + i / 4;
            probes[i] = ColourAt(colour, Math.Clamp(x, 0, colour.Width - 1), y);
            lights[i] = Vector3.Sum(probes[i]);
        }

        lights.Sort(probes);
        var paper = Vector3.One;
        foreach (var probe in probes[(PaperProbes / 2)..])
        {
            paper += probe;
        }

        return paper;
    }
}
