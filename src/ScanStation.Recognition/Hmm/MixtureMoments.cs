using System.Numerics.Tensors;

namespace ScanStation.Recognition.Hmm;

/// <summary>Weighted sums of frames and their squares, shared out among the components of a mixture.</summary>
internal sealed class MixtureMoments
{
    private const float LeastShare = 1e-3f;

    private readonly GaussianMixture mixture;
    private readonly int size;
    private readonly float[] weights;
    private readonly float[] weightsAgainst;
    private readonly float[][] sums;

    /// <param name="frames">A negative weight counts against the mixture.</param>
    public MixtureMoments(GaussianMixture mixture, IEnumerable<(float[] Frame, float Weight)> frames)
    {
        this.mixture = mixture;
        size = mixture.Components[0].Mean.Length;
        weights = new float[mixture.Components.Count];
        weightsAgainst = new float[weights.Length];
        sums = Array.ConvertAll(weights, _ => new float[2 * size]);

        var powers = new float[2 * size];
        var shares = new float[mixture.Lanes];
        foreach (var (frame, weight) in frames)
        {
            mixture.Shares(frame, shares);
            frame.CopyTo(powers, 0);
            TensorPrimitives.Multiply(frame, frame, powers.AsSpan(size));
            for (var k = 0; k < weights.Length; k++)
            {
                if (shares[k] >= LeastShare)
                {
                    weights[k] += weight * shares[k];
                    weightsAgainst[k] += Math.Max(0, -weight * shares[k]);
                    TensorPrimitives.MultiplyAdd(powers, weight * shares[k], sums[k], sums[k]);
                }
            }
        }
    }

    /// <summary>The likeliest components. One below the least weight is dropped, unless it is the last.</summary>
    public List<Gaussian> Fit(float leastWeight, float[] varianceFloor)
    {
        var least = Math.Min(weights.Max(), leastWeight);
        var kept = weights.Zip(sums).Where(part => part.First >= least);
        return Normalised([.. kept.Select(part => FromSums(part.Second, part.First, varianceFloor))]);
    }

    /// <summary>The extended Baum-Welch update: components move towards their frames, away from the others.</summary>
    /// <param name="inertia">How many frames' worth of weight holds a component where it is.</param>
    public List<Gaussian> Nudge(float inertia, float[] varianceFloor)
    {
        var nudged = new List<Gaussian>();
        foreach (var (k, old) in mixture.Components.Index())
        {
            var held = inertia + 2 * weightsAgainst[k];
            var oldSquares = old.Mean.Zip(old.Variance, (mean, variance) => mean * mean + variance);
            var blend = sums[k].Zip(old.Mean.Concat(oldSquares), (sum, power) => sum + held * power);
            var moved = FromSums([.. blend], weights[k] + held, varianceFloor);
            nudged.Add(moved with { Weight = old.Weight * moved.Weight / held });
        }

        return Normalised(nudged);
    }

    private static List<Gaussian> Normalised(List<Gaussian> components)
    {
        var total = components.Sum(part => part.Weight);
        return components.ConvertAll(part => part with { Weight = part.Weight / total });
    }

    private Gaussian FromSums(float[] powers, float weight, float[] varianceFloor)
    {
        var mean = new float[size];
        var variance = new float[size];
        for (var d = 0; d < size; d++)
        {
            mean[d] = powers[d] / weight;
            variance[d] = Math.Max(powers[size + d] / weight - mean[d] * mean[d], varianceFloor[d]);
        }

        return new Gaussian(weight, mean, variance);
    }
}
