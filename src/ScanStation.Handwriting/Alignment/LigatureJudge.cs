using ScanStation.Imaging;
using ScanStation.Script;

namespace ScanStation.Handwriting.Alignment;

/// <summary>Calls a ligative pair a ligature when its first letter stands over its second, not beside it.</summary>
/// <remarks>No marked ligatures were at hand to fit this on, so it is a rule, and its confidence a margin.</remarks>
internal static class LigatureJudge
{
    /// <summary>A pair is stacked when this share of the first letter's ink has the second's under it.</summary>
    public static double StackedShare = 0.45;

    /// <summary>The change in that share that makes a call e times as likely.</summary>
    private const double Softness = 0.1;

    /// <summary>Ink nearer than this, in letter lengths, is the same stroke on the other side of the cut.</summary>
    private const double LeastDrop = 0.03;

    public static IEnumerable<LigatureCall> Calls(AlignedText aligned)
    {
        var byFirstLetter = aligned.Written.ToDictionary(glyph => glyph.Glyph.Letter.Number);
        foreach (var (first, second, kind) in Ligatives.In(aligned.Text))
        {
            var pair = $"{first.Character}{second.Character}";
            if (!byFirstLetter.TryGetValue(first.Number, out var upper))
            {
                continue;
            }

            if (kind == LigativeKind.Obligatory)
            {
                yield return new LigatureCall(first.Number, pair, IsLigature: true, Confidence: 1);
            }
            else if (byFirstLetter.TryGetValue(second.Number, out var lower))
            {
                var share = ShareOver(upper.Body, lower.Body, LeastDrop * aligned.UnitPixels);
                var margin = Math.Tanh(Math.Abs(share - StackedShare) / Softness / 2);

                // The call is only as good as the cut between the two letters.
                var trust = Math.Pow(upper.Confidence * lower.Confidence, 0.125);
                yield return new LigatureCall(first.Number, pair, share > StackedShare, 0.5 + 0.5 * margin * trust);
            }
        }
    }

    public static double ShareOver(Region upper, Region lower, double leastDrop)
    {
        var lowest = new int[upper.Box.Width];
        foreach (var run in lower.Clip(upper.Box with { Height = lower.Box.Bottom }).Runs)
        {
            lowest.AsSpan(run.Start - upper.Box.X, run.Length).Fill(run.Y);
        }

        var over = upper.Split(1, (x, y) => lowest[x - upper.Box.X] > y + leastDrop ? 0 : -1)[0];
        return (double)over.Area / upper.Area;
    }
}
