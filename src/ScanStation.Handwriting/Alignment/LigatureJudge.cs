using ScanStation.Handwriting.Model;
using ScanStation.Script;

namespace ScanStation.Handwriting.Alignment;

/// <summary>Calls each ligative pair of a text a ligature or not, by how its two letters lie to each other.</summary>
internal static class LigatureJudge
{
    /// <summary>An odd shape is often cut well enough, so it lowers the confidence only gently.</summary>
    private const double TrustPower = 0.125;

    /// <summary>
    /// The trust in a call on a kind of ligature that the model has met too seldom. Under a half, a person is asked.
    /// </summary>
    private const double UnmetTrust = 0.49;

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
                var chance = ChanceOfLigature(upper, lower, network);
                var margin = Trust(upper, lower) * Math.Abs(chance - 0.5);
                yield return new LigatureCall(first.Number, pair, IsLigature: chance > 0.5, Confidence: 0.5 + margin);
            }
        }
    }

    private static float ChanceOfLigature(WrittenGlyph first, WrittenGlyph second, Network network)
    {
        Span<float> features = stackalloc float[LigatureFeatures.Count];
        LigatureFeatures.Describe(first.Reading.Candidate, second.Reading.Candidate, features);
        var chances = network.Run(features, network.NewActivations())[..LigatureFeatures.Outcomes];
        Network.Softmax(chances);
        return chances[LigatureFeatures.Ligature];
    }

    /// <summary>The call is only as good as the cut between the two letters.</summary>
    private static double Trust(WrittenGlyph first, WrittenGlyph second)
    {
        var isMet = second.Glyph.Group is 'ح' or 'م' or 'ي' or 'ر';
        return Math.Pow(first.Confidence * second.Confidence, TrustPower) * (isMet ? 1 : UnmetTrust);
    }
}
