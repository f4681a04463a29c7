using System.Numerics;

namespace ScanStation.Recognition.Hmm;

/// <summary>A Gaussian with a diagonal covariance, and its share of a mixture.</summary>
internal sealed record Gaussian(float Weight, float[] Mean, float[] Variance);

/// <summary>The density of the frames that one state emits. A vector's lanes hold different components.</summary>
internal sealed class GaussianMixture
{
    /// <summary>The log weight of a lane that no component fills: nothing, yet safe to subtract from.</summary>
    private const float Absent = -1e30f;

    /// <summary>Below this a term adds nothing to a sum, and its exponential is slow to compute.</summary>
    private static readonly Vector<float> LeastExponent = new(-60);

    private readonly Vector<float>[] offsets;
    private readonly Vector<float>[] means;
    private readonly Vector<float>[] halfPrecisions;

    public GaussianMixture(IReadOnlyList<Gaussian> components)
    {
        Components = components;
        var blocks = components.Chunk(Vector<float>.Count).ToList();
        var dimensions = Enumerable.Range(0, components[0].Mean.Length);
        offsets = [.. blocks.Select(block => Pack(block, LogPeak, Absent))];
        means = [.. from block in blocks from d in dimensions select Pack(block, part => part.Mean[d])];
        halfPrecisions =
            [.. from block in blocks from d in dimensions select Pack(block, part => 0.5f / part.Variance[d])];
    }

    public IReadOnlyList<Gaussian> Components { get; }

    /// <summary>The room that <see cref="Shares"/> needs: the components, rounded up to vectors.</summary>
    internal int Lanes => offsets.Length * Vector<float>.Count;

    public float LogDensity(float[] frame)
    {
        var (peak, sum) = RelativeDensities(frame, stackalloc Vector<float>[offsets.Length]);
        return peak + MathF.Log(sum);
    }

    /// <summary>The probability that each component emitted the frame.</summary>
    public void Shares(float[] frame, Span<float> shares)
    {
        Span<Vector<float>> densities = stackalloc Vector<float>[offsets.Length];
        var (_, sum) = RelativeDensities(frame, densities);
        for (var block = 0; block < densities.Length; block++)
        {
            (densities[block] / sum).CopyTo(shares[(block * Vector<float>.Count)..]);
        }
    }

    private static float LogPeak(Gaussian part) =>
        MathF.Log(part.Weight) - 0.5f * part.Variance.Sum(variance => MathF.Log(MathF.Tau * variance));

    private static Vector<float> Pack(Gaussian[] block, Func<Gaussian, float> value, float padding = 0)
    {
        Span<float> lanes = stackalloc float[Vector<float>.Count];
        for (var lane = 0; lane < lanes.Length; lane++)
        {
            lanes[lane] = lane < block.Length ? value(block[lane]) : padding;
        }

        return new Vector<float>(lanes);
    }

    /// <summary>Each component's weighted density over the greatest. Returns its log, and their sum.</summary>
    private (float LogPeak, float Sum) RelativeDensities(float[] frame, Span<Vector<float>> densities)
    {
        var peaks = new Vector<float>(Absent);
        for (var block = 0; block < densities.Length; block++)
        {
            var mean = means.AsSpan(block * frame.Length, frame.Length);
            var halfPrecision = halfPrecisions.AsSpan(block * frame.Length, frame.Length);
            var logDensity = offsets[block];
            for (var d = 0; d < frame.Length; d++)
            {
                var distance = new Vector<float>(frame[d]) - mean[d];
                logDensity -= distance * distance * halfPrecision[d];
            }

            densities[block] = logDensity;
            peaks = Vector.MaxNative(peaks, logDensity);
        }

        var peak = peaks[0];
        for (var lane = 1; lane < Vector<float>.Count; lane++)
        {
            peak = float.MaxNative(peak, peaks[lane]);
        }

        var sums = Vector<float>.Zero;
        foreach (ref var density in densities)
        {
            density = Vector.Exp(Vector.MaxNative(density - new Vector<float>(peak), LeastExponent));
            sums += density;
        }

        return (peak, Vector.Sum(sums));
    }
}
