using System.Numerics;
using ScanStation.Handwriting.Model;
using ScanStation.Imaging;
using ScanStation.Script;

namespace ScanStation.Handwriting.Alignment;

/// <summary>
/// Calls a pair a ligature when the first letter stands over the second and no level stroke joins them.
/// </summary>
/// <remarks>No marked ligatures were at hand to fit this on, so it is a rule, and its confidence is a margin.</remarks>
internal static class LigatureJudge
{
    /// <summary>The join's direction is measured over this many letter lengths on each side of the cut.</summary>
    private const float JoinReach = 0.2f;

    // A join this steep speaks neither for nor against, and each step beyond makes a ligature e times as likely.
    private const double SteepDegrees = 42;
    private const double StepDegrees = 10;

    // The same for how far the first letter's centre lies right of the second letter, in letter lengths.
    private const double Beside = 0.1;
    private const double BesideStep = 0.05;

    /// <summary>The most that a sign counts for. A level join may count twice as much against.</summary>
    private const double StrongestSign = 3;

    /// <summary>An odd shape is often cut well enough, so it lowers the confidence only gently.</summary>
    private const double TrustPower = 0.125;

    public static IEnumerable<LigatureCall> Calls(AlignedText aligned)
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
                // The call is only as good as the cut between the two letters.
                var odds = LogOdds(upper, lower, aligned.UnitPixels);
                var trust = Math.Pow(upper.Confidence * lower.Confidence, TrustPower);
                var margin = trust * Math.Tanh(Math.Abs(odds) / 2);
                yield return new LigatureCall(first.Number, pair, IsLigature: odds > 0, Confidence: (1 + margin) / 2);
            }
        }
    }

    private static double LogOdds(WrittenGlyph first, WrittenGlyph second, float unit)
    {
        var beside = (first.Body.Centroid().X - second.Body.Box.Right) / unit;
        var byPlace = Math.Clamp((Beside - beside) / BesideStep, -StrongestSign, StrongestSign);
        var degrees = JoinDegrees(first, second, JoinReach * unit);

        // Sad and Tah may be reached from below, and a Kaf climbs into the stem after it.
        var mayRise = second.Glyph.Group is 'ص' or 'ط' or 'ا' or 'ل' or Glyph.LamAlef;
        var steepness = mayRise ? Math.Abs(degrees) : degrees;
        return byPlace + Math.Clamp((steepness - SteepDegrees) / StepDegrees, -2 * StrongestSign, StrongestSign);
    }

    /// <summary>
    /// The way from one letter into the next: 0 is level, 90 straight down, and more than that backwards.
    /// </summary>
    private static double JoinDegrees(WrittenGlyph first, WrittenGlyph second, float reach)
    {
        var cut = first.Reading.Candidate.To.Node?.Centre ?? Nearest(first.Body, Centre(second.Body));
        var way = CentreNear(second.Body, cut, reach) - CentreNear(first.Body, cut, reach);
        return double.RadiansToDegrees(Math.Atan2(way.Y, -way.X));
    }

    private static Vector2 Centre(Region ink)
    {
        var (x, y) = ink.Centroid();
        return new Vector2((float)x, (float)y);
    }

    private static Vector2 Nearest(Region ink, Vector2 place) =>
        ink.Runs.Select(run => new Vector2(run.Start, run.Y)).MinBy(start => Vector2.DistanceSquared(start, place));

    private static Vector2 CentreNear(Region ink, Vector2 place, float reach)
    {
        var near = ink.Clip(new PixelBox((int)place.X, (int)place.Y, 1, 1).Inflate((int)reach));
        return near.Area > 0 ? Centre(near) : Nearest(ink, place);
    }
}
