using System.Numerics.Tensors;
using ScanStation.Script;

namespace ScanStation.Handwriting.Learning;

/// <summary>
/// Calls the ligatures of one kind: the network's opinion, corrected by what people decided. It is a Bayesian logistic
/// regression with Laplace's approximation, so it is unsure wherever a pair is unlike those that were decided.
/// </summary>
internal sealed class LigatureCaller
{
    /// <summary>A call that is right less often than this is put to a person.</summary>
    public const double LeastConfidence = 0.75;

    // How far the network's log odds may be off: for a whole kind, for pairs with certain traits, and in scale.
    private const float KindSpread = 1.5f;
    private const float UnmetKindSpread = 12;
    private const float TraitSpread = 3;
    private const float ScaleSpread = 0.25f;

    private const int NewtonSteps = 12;

    /// <summary>No pair's odds move further in one step, which keeps the first steps from overshooting.</summary>
    private const float LongestStep = 2.5f;

    private readonly float kindSpread;
    private readonly float[]? weights;
    private readonly Cholesky? precision;

    public LigatureCaller(char kind, IReadOnlyList<(LigatureEvidence Evidence, bool IsLigature)> decided)
    {
        // The network has met next to no real ligatures of the other kinds.
        kindSpread = kind is 'ح' or 'م' or 'ي' or 'ر' ? KindSpread : UnmetKindSpread;
        if (decided.Count == 0)
        {
            return;
        }

        var features = decided.Select(pair => FeaturesOf(pair.Evidence)).ToArray();
        weights = new float[features[0].Length];
        for (var step = 0; step < NewtonSteps; step++)
        {
            var chances = decided.Select((pair, i) => Sigmoid(MeanOf(pair.Evidence, features[i]))).ToArray();
            var move = Array.ConvertAll(weights, weight => -weight);
            for (var i = 0; i < features.Length; i++)
            {
                TensorPrimitives.MultiplyAdd<float>(
                    features[i], (decided[i].IsLigature ? 1 : 0) - chances[i], move, move);
            }

            precision = PrecisionOf(features, chances);
            precision.Solve(move);
            var furthest = features.Max(one => Math.Abs(TensorPrimitives.Dot<float>(one, move)));
            TensorPrimitives.MultiplyAdd<float>(move, Math.Min(1, LongestStep / furthest), weights, weights);
        }
    }

    /// <summary>Pairs are of one kind when their second letters have the same body.</summary>
    public static char KindOf(string pair) => Alphabet.Of(pair.TrimEnd(Alphabet.Tatweel)[^1]).Body;

    /// <returns>With the chance that the call is right, from 0.5 to 1.</returns>
    public (bool IsLigature, double Confidence) Call(LigatureEvidence evidence)
    {
        var features = FeaturesOf(evidence);
        var mean = MeanOf(evidence, features);
        var variance = TensorPrimitives.SumOfSquares<float>(precision?.SolveHalf(features) ?? features);

        // MacKay's approximation of the mean chance.
        return (mean > 0, Sigmoid(Math.Abs(mean) / MathF.Sqrt(1 + MathF.PI * variance / 8)));
    }

    private static float Sigmoid(float logOdds) => 1 / (1 + MathF.Exp(-logOdds));

    private static Cholesky PrecisionOf(float[][] features, float[] chances)
    {
        var rows = Array.ConvertAll(features[0], _ => new float[features[0].Length]);
        foreach (var (one, chance) in features.Zip(chances))
        {
            for (var i = 0; i < rows.Length; i++)
            {
                TensorPrimitives.MultiplyAdd<float>(one, one[i] * chance * (1 - chance), rows[i], rows[i]);
            }
        }

        return new Cholesky(rows.Length, (i, j) => rows[i][j] + (i == j ? 1 : 0));
    }

    /// <summary>Scaled so that each weight is a standard normal number before any decision.</summary>
    private float[] FeaturesOf(LigatureEvidence evidence) =>
        [kindSpread, ScaleSpread * evidence.LogOdds, .. evidence.Traits.Select(trait => TraitSpread * trait)];

    private float MeanOf(LigatureEvidence evidence, float[] features) =>
        evidence.LogOdds + (weights is null ? 0 : TensorPrimitives.Dot<float>(weights, features));
}
