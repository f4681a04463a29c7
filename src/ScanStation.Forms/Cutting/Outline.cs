using ScanStation.Imaging;

namespace ScanStation.Forms.Cutting;

/// <summary>Checks that a box's rules are all there. Where they are not, some of its writing may be gone too.</summary>
internal static class Outline
{
    private const double LongestGapMm = 4;

    /// <summary>How far a rule may lie from the box's edge, in pixels.</summary>
    private const int Slack = 6;

    /// <summary>The backing of a torn sheet is dark this far to both sides of the rule. A stroke is not.</summary>
    private const int Aside = 14;

    private const int RuleLevel = 222;
    private const int BackingLevel = 110;

    public static bool IsWhole(GreyImage lightness, PixelBox box) =>
        HasBothRules(new Axes(lightness, isLevel: true), box) && HasBothRules(new Axes(lightness, isLevel: false), box);

    private static bool HasBothRules(Axes axes, PixelBox box)
    {
        var turned = axes.Turn(box);
        return HasRule(axes, turned, turned.Y) && HasRule(axes, turned, turned.Bottom);
    }

    private static bool HasRule(Axes axes, PixelBox box, int across)
    {
        var longestGap = BoxWindow.Pixels(LongestGapMm);
        var lastSeen = box.X;
        for (var along = box.X; along < box.Right; along += 3)
        {
            lastSeen = ShowsRule(axes, along, across) ? along : lastSeen;
            if (along - lastSeen > longestGap)
            {
                return false;
            }
        }

        return true;
    }

    private static bool ShowsRule(Axes axes, int along, int across)
    {
        if (axes[along, across - Aside] < BackingLevel && axes[along, across + Aside] < BackingLevel)
        {
            return false;
        }

        for (var offset = -Slack; offset <= Slack; offset++)
        {
            if (axes[along, across + offset] < RuleLevel)
            {
                return true;
            }
        }

        return false;
    }
}
