using System.Runtime.CompilerServices;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Finding;

namespace ScanStation.Forms.Cutting;

/// <summary>A tick box, and what is printed around it.</summary>
internal sealed record ChoiceWindow(Choice Choice, BoxWindow Window, PrintedMatter Print, Outline Outline);

/// <summary>
/// The windows in which a page is cut. They are worked out once, and kept as long as the page is known.
/// </summary>
internal sealed record CuttingPlan(IReadOnlyList<CellBlock> Blocks, IReadOnlyList<ChoiceWindow> Choices)
{
    private const double ChoiceMarginMm = 2;

    private static readonly ConditionalWeakTable<KnownPage, CuttingPlan> Plans = [];

    public static CuttingPlan Of(KnownPage known) => Plans.GetValue(known, _ => new CuttingPlan(
        CellBlock.Of(known.Page, known.Blank), [.. known.Page.Choices.Select(choice => WindowOf(choice, known))]));

    private static ChoiceWindow WindowOf(Choice choice, KnownPage known)
    {
        var window = new BoxWindow(choice.Box, ChoiceMarginMm);
        var print = new PrintedMatter(window, known.Page, known.Blank);
        return new ChoiceWindow(choice, window, print, new Outline(choice.Box, window, known.Blank));
    }
}
