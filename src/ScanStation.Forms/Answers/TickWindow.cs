using System.Runtime.CompilerServices;
using ScanStation.Forms.Cutting;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;
using ScanStation.Forms.Inks;
using ScanStation.Forms.Placing;

namespace ScanStation.Forms.Answers;

/// <summary>What a scan shows in and around one tick box.</summary>
/// <param name="Inside">Pixels of ink within its rules.</param>
/// <param name="Beside">Pixels of ink just outside them.</param>
/// <param name="Mark">The strokes that enter it; null where none does.</param>
/// <param name="Darkness">Of the largest mark in it or beside it.</param>
internal sealed record TickBox(Choice Choice, int Inside, int Beside, bool IsWhole, TickMark? Mark, double Darkness);

/// <summary>A tick box, and what is printed around it.</summary>
internal sealed class TickWindow
{
    /// <summary>About a millimetre and a half of a fine pen's line, in pixels.</summary>
    public const int PlainMarkArea = 55;

    /// <summary>Ink this close to a rule may be the rule itself.</summary>
    private const double RuleClearanceMm = 0.45;

    private const double BesideMm = 2;

    /// <summary>Far enough to see whether a stroke ends near the box, or goes on.</summary>
    private const double MarginMm = 5;

    private const int TickPointArea = 10;

    private static readonly ConditionalWeakTable<KnownPage, List<TickWindow>> OfPages = [];

    private readonly Choice choice;
    private readonly BoxWindow window;
    private readonly PrintedMatter print;
    private readonly CellOutline outline;

    private TickWindow(Choice choice, KnownPage known)
    {
        this.choice = choice;
        window = new BoxWindow(choice.Box, MarginMm);
        print = new PrintedMatter(window, known.Page, known.Blank);
        outline = new CellOutline(choice.Box, window, known.Blank);
    }

    /// <summary>They are worked out once, and kept as long as the page is known.</summary>
    public static List<TickWindow> Of(KnownPage known) =>
        OfPages.GetValue(known, _ => [.. known.Page.Choices.Select(choice => new TickWindow(choice, known))]);

    public TickBox Read(ColourImage scan, Placement placement, Pen pen)
    {
        using var colour = window.Sample(scan, placement);
        var lightness = PaperBalance.Untinted(colour);
        var isWhole = placement.Of(choice.Box).Corners().All(scan.Contains) && outline.In(lightness) == Wholeness.Whole;

        // A box that is filled in solid would be taken for a thick rule, so it is measured before any erasing.
        var room = window.ToPixels(choice.Box.Inflate(-RuleClearanceMm));
        var interior = choice.IsRound ? Region.Ellipse(room) : Region.Of(room);
        var solid = interior.DarkerIn(lightness, 150).Area;
        var isSolid = solid > interior.Area / 2;

        var patch = new InkPatch(colour, lightness, PenMarks.Find(lightness, print), Tinted: []);
        var near = window.ToPixels(choice.Box.Inflate(BesideMm));
        var marks = PenMarks.OfOnePen(pen.WithoutShowThrough(patch).FindAll(mark => mark.Touches(near)))
            .FindAll(mark => !mark.IsSpeck);
        int InkIn(PixelBox box) => (int)marks.Sum(mark => mark.CoreArea * mark.ShareInside(box));
        var inside = choice.IsRound || isSolid ? Math.Max(InkIn(room), solid) : InkIn(room);

        // A ring hides much of a small tick, whose point dips into it while its arms stand outside.
        var onBox = marks.FindAll(mark => mark.Touches(window.ToPixels(choice.Box.Inflate(RuleClearanceMm))));
        var isTickOnBox = inside >= TickPointArea && onBox.Sum(mark => mark.CoreArea) >= 2 * PlainMarkArea;
        inside = choice.IsRound && isTickOnBox ? Math.Max(inside, PlainMarkArea) : inside;

        var strokes = marks.FindAll(mark => mark.Touches(room));
        var around = marks.FindAll(mark => onBox.Contains(mark) || mark.CoreArea >= PlainMarkArea);
        var box = window.ToPixels(choice.Box);
        var mark = strokes.Count > 0 ? new TickMark(strokes, around, box, patch, pen, isSolid, choice.IsRound) : null;
        return new TickBox(choice, inside, InkIn(near) - inside, isWhole, mark, PenMarks.DarknessOf(marks));
    }
}
