using System.Numerics.Tensors;
using ScanStation.Handwriting.Alignment;
using ScanStation.Handwriting.Learning;
using ScanStation.Handwriting.Model.Features;
using ScanStation.Handwriting.Model.Networks;
using ScanStation.Script;

namespace ScanStation.Handwriting.Labelling;

/// <summary>Calls each ligative pair of a text a ligature or not, by how its two letters lie to each other.</summary>
internal static class LigatureJudge
{
    /// <summary>An odd shape is often cut well enough, so it lowers the odds only gently.</summary>
    private const double TrustPower = 0.125;

    public static IEnumerable<LigatureCall> Calls(AlignedText aligned, Network network)
    {
        var written = aligned.Written.ToDictionary(glyph => glyph.Glyph.Letter.Number);
        foreach (var (first, second, kind) in Ligatives.In(aligned.Text))
        {
            var pair = $"{first.Character}{second.Character}";
            var (upper, lower) = (written.GetValueOrDefault(first.Number), written.GetValueOrDefault(second.Number));
            if (upper is not null && kind == LigativeKind.Obligatory)
            {
                yield return new LigatureCall(first.Number, pair, IsLigature: true, Confidence: 1);
            }
            else if (upper is not null && lower is not null)
            {
                var evidence = EvidenceOf(upper, lower, network).ToBytes();
                var caller = new LigatureCaller(LigatureCaller.KindOf(pair), decided: []);
                var (isLigature, confidence) = caller.Call(LigatureEvidence.Read(evidence));
                yield return new LigatureCall(first.Number, pair, isLigature, confidence) { Evidence = evidence };
            }
        }
    }

    private static LigatureEvidence EvidenceOf(WrittenGlyph first, WrittenGlyph second, Network network)
    {
        Span<float> features = stackalloc float[LigatureFeatures.Count];
        LigatureFeatures.Describe(first.Reading.Candidate, second.Reading.Candidate, features);
        var activations = network.NewActivations();
        var scores = network.Run(features, activations);
        var traits = activations[0];
        TensorPrimitives.Divide(traits, Math.Max(TensorPrimitives.Norm(traits), float.Epsilon), traits);

        // The call is only as good as the cut between the two letters.
        var fit = Math.Min(0, first.Reading.ShapeScore(first.Glyph) + second.Reading.ShapeScore(second.Glyph));
        var logOdds = scores[LigatureFeatures.Ligature] - scores[1 - LigatureFeatures.Ligature];
        return new LigatureEvidence(logOdds * (float)Math.Exp(TrustPower * fit), traits);
    }
}
