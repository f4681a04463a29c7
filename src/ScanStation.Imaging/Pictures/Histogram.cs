namespace ScanStation.Imaging.Pictures;

/// <summary>How often each grey level occurs.</summary>
internal sealed class Histogram
{
    private readonly int[] counts = new int[256];

    public Histogram()
    {
    }

    public Histogram(GreyImage image) => Add(image.Pixels.AsSpan(0, image.Width * image.Height));

    public int Total { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(byte level, int times = 1)
    {
        counts[level] += times;
        Total += times;
    }

    public void Add(ReadOnlySpan<byte> levels)
    {
        foreach (var level in levels)
        {
            counts[level]++;
        }

        Total += levels.Length;
    }

    /// <summary>The lowest level that at least this share (0 to 1) of the pixels do not exceed.</summary>
    public int Percentile(double share)
    {
        var wanted = Math.Max(1, share * Total);
        var seen = 0;
        for (var level = 0; level < 255; level++)
        {
            seen += counts[level];
            if (seen >= wanted)
            {
                return level;
            }
        }

        return 255;
    }

    /// <summary>Otsu's threshold: the levels below it are the dark class. 0 where there is only one level.</summary>
    public int OtsuThreshold()
    {
        double sum = 0;
        for (var level = 0; level < 256; level++)
        {
            sum += (double)level * counts[level];
        }

        double darkCount = 0, darkSum = 0, bestVariance = 0;
        var (first, last) = (0, 0);
        for (var threshold = 1; threshold < 256; threshold++)
        {
            darkCount += counts[threshold - 1];
            darkSum += (threshold - 1.0) * counts[threshold - 1];
            var lightCount = Total - darkCount;
            if (darkCount == 0 || lightCount == 0)
            {
                continue;
            }

            var distance = (sum - darkSum) / lightCount - darkSum / darkCount;
            var variance = darkCount * lightCount * distance * distance;
            if (variance > bestVariance)
            {
                (bestVariance, first) = (variance, threshold);
            }

            if (variance == bestVariance)
            {
                last = threshold;
            }
        }

        return (first + last) / 2;
    }
}
