using ScanStation.Forms.Designs;

namespace ScanStation.Forms.Cutting;

/// <summary>How much of a box a scan shows.</summary>
internal enum Wholeness
{
    Whole,

    /// <summary>One rule has a gap, from poor toner, a label or a small tear.</summary>
    Gapped,

    /// <summary>It runs off the edge of the scan.</summary>
    CutOff,

    /// <summary>Several rules have gaps: they have faded, or the paper is gone.</summary>
    Faded,

    /// <summary>The backing shows.</summary>
    Torn,
}

/// <summary>Checks that a box's rules are all there. Where they are not, some of its writing may be gone too.</summary>
internal sealed class CellOutline
{
    private const double LongestGapMm = 4;
    private const int Step = 4;

    /// <summary>The backing of a torn sheet is dark this far to both sides of the rule. A stroke is not.</summary>
    private const int Aside = 14;

    private const int RuleLevel = 222;
    private const int HairlineLevel = 240;
    private const int BackingLevel = 110;

    private readonly List<Side> sides;

    public CellOutline(MmBox box, BoxWindow window, Blank blank) =>
        sides = [.. box.Sides.Select(side => PrintedPartOf(side, window, blank))];

    public Wholeness In(GreyImage lightness)
    {
        bool LacksRule(Side side, int level) => HasGap(side, lightness, (axes, along) =>
            LevelAt(axes, along, side.Across, level) < level && !ShowsBacking(axes, along, side.Across));
        bool HasBacking(Side side) => HasGap(side, lightness, (axes, along) => !ShowsBacking(axes, along, side.Across));

        var gapped = sides.FindAll(side => LacksRule(side, RuleLevel)
            && (!IsHairline(side, lightness) || LacksRule(side, HairlineLevel)));
        return gapped switch
        {
            [] => Wholeness.Whole,
            _ when gapped.Exists(HasBacking) => Wholeness.Torn,
            [_] => Wholeness.Gapped,
            _ => Wholeness.Faded,
        };
    }

    /// <summary>A faint rule may not survive a copier, so only the solid parts must be there.</summary>
    private static Side PrintedPartOf(MmLine side, BoxWindow window, Blank blank)
    {
        var line = window.ToPixels(side.Box);
        var (from, across, length) = side.IsLevel ? (line.X, line.Y, line.Width) : (line.Y, line.X, line.Height);
        var printed = new List<int>();
        for (var along = 0; along < length; along += Step)
        {
            if (blank.At(side.At((double)along / length)) < PrintedLines.SolidLevel + 20)
            {
                printed.Add(from + along);
            }
        }

        return new Side(side.IsLevel, across, [.. printed]);
    }

    private static bool HasGap(Side side, GreyImage lightness, Func<Axes, int, bool> isSound)
    {
        var (axes, missing) = (new Axes(lightness, side.IsLevel), 0);
        foreach (var along in side.Printed)
        {
            missing = isSound(axes, along) ? 0 : missing + Step;
            if (missing > BoxWindow.Pixels(LongestGapMm))
            {
                return true;
            }
        }

        return false;
    }

    private static bool ShowsBacking(Axes axes, int along, int across) =>
        axes[along, across - Aside] < BackingLevel && axes[along, across + Aside] < BackingLevel;

    /// <summary>A printer breaks a hairline up into pale dots.</summary>
    private static bool IsHairline(Side side, GreyImage lightness)
    {
        var axes = new Axes(lightness, side.IsLevel);
        var solid = side.Printed.Count(along => LevelAt(axes, along, side.Across, BackingLevel) < BackingLevel);
        return solid < side.Printed.Length / 4;
    }

    /// <summary>The darkest level near the rule's place, or the first that is dark enough.</summary>
    private static int LevelAt(Axes axes, int along, int across, int darkEnough)
    {
        int darkest = GreyImage.White;
        for (var offset = 0; offset <= LineEraser.Wander + 1 && darkest >= darkEnough; offset++)
        {
            darkest = Math.Min(darkest, Math.Min(axes[along, across - offset], axes[along, across + offset]));
        }

        return darkest;
    }

    /// <param name="Printed">Places along it where the blank has its rule.</param>
    private sealed record Side(bool IsLevel, int Across, int[] Printed);
}
