using ScanStation.Handwriting.Model.Features;
using ScanStation.Handwriting.Model.Ink;
using ScanStation.Handwriting.Model.Networks;

namespace ScanStation.Handwriting.Model;

/// <summary>Tells letters' bodies from their dots and signs.</summary>
internal static class RoleReader
{
    private const float ZeroShare = 0.15f;

    /// <summary>Sets the <see cref="Stroke.Roles"/> of each stroke.</summary>
    /// <param name="mayHoldZero">Whether a dot may be a digit, which the ink alone cannot tell.</param>
    public static void Read(StrokeLine line, Network network, bool mayHoldZero = false)
    {
        void Take(int i, Span<float> scores)
        {
            var stroke = line.Strokes[i];
            scores[..stroke.Roles.Length].CopyTo(stroke.Roles);
            Chances.FromScores(stroke.Roles);
            var asZero = mayHoldZero ? ZeroShare * (1 - stroke.Bodily) : 0;
            stroke.Roles[(int)StrokeRole.Body] += asZero;
        }

        network.Run(line.Strokes.Length, (i, features) => RoleFeatures.Describe(line.Strokes[i], line, features), Take);
    }
}
