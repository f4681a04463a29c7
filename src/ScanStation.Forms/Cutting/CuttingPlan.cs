using System.Runtime.CompilerServices;
using ScanStation.Forms.Finding;

namespace ScanStation.Forms.Cutting;

/// <summary>
/// The blocks in which a page is cut. They are worked out once, and kept as long as the page is known.
/// </summary>
internal sealed record CuttingPlan(IReadOnlyList<CellBlock> Blocks)
{
    private static readonly ConditionalWeakTable<KnownPage, CuttingPlan> Plans = [];

    public static CuttingPlan Of(KnownPage known) =>
        Plans.GetValue(known, _ => new CuttingPlan(CellBlock.Of(known.Page, known.Blank)));
}
