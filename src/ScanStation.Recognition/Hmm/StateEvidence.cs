namespace ScanStation.Recognition.Hmm;

/// <summary>The weighted frames that one state was seen to emit, and the better state that follows from them.</summary>
/// <param name="varianceFloor">The least variance of each feature.</param>
internal sealed class StateEvidence(float[] varianceFloor, bool isLast)
{
    /// <summary>A Gaussian fitted to fewer frames than this learns its writers and not its letter.</summary>
    private const float LeastFramesPerComponent = 15;

    /// <summary>The halves of a split component start this many standard deviations to either side.</summary>
    private const float SplitDistance = 0.2f;

    private readonly List<(float[] Frame, float Weight)> frames = [];

    /// <summary>Each possible move starts as seen once, so that none becomes impossible.</summary>
    private readonly float[] moves = [1, 1, isLast ? 0 : 1];

    public void Add(float[] frame, Visit visit)
    {
        frames.Add((frame, visit.Weight));
        moves[0] += visit.Stay;
        moves[1] += visit.Next;
        moves[2] += isLast ? 0 : visit.Skip;
    }

    /// <summary>One step of expectation-maximisation, after which the mixture may grow to so many components.</summary>
    public HmmState Improve(HmmState state, int components)
    {
        var total = moves.Sum();
        var logMoves = Array.ConvertAll(moves, count => MathF.Log(count / total));
        var weight = frames.Sum(frame => frame.Weight);
        if (weight < 1)
        {
            return state with { LogMoves = logMoves };
        }

        var fitted = new MixtureMoments(state.Emission, frames).Fit(LeastFramesPerComponent / 4, varianceFloor);
        while (fitted.Count < components && fitted.MaxBy(part => part.Weight) is { } heaviest
            && heaviest.Weight * weight >= 2 * LeastFramesPerComponent)
        {
            fitted.Remove(heaviest);
            fitted.AddRange(Half(heaviest, SplitDistance), Half(heaviest, -SplitDistance));
        }

        return new HmmState(new GaussianMixture(fitted), logMoves);
    }

    private static Gaussian Half(Gaussian whole, float deviations) => whole with
    {
        Weight = whole.Weight / 2,
        Mean = [.. whole.Mean.Zip(whole.Variance, (mean, variance) => mean + deviations * MathF.Sqrt(variance))],
    };
}
