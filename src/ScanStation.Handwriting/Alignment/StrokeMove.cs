using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model.Ink;
using ScanStation.Handwriting.Paths;
using ScanStation.Handwriting.Strokes;

namespace ScanStation.Handwriting.Alignment;

/// <summary>A stroke, or one side of a cut in it, that lies near enough to the next line to belong there.</summary>
/// <param name="Cut">The link to its parent is cut. The root stands for the whole stroke.</param>
/// <param name="IsBranch">Whether the cut's branch is handed over, or else the rest.</param>
/// <param name="Cost">How much its place speaks against it, in the units of <see cref="PathCosts"/>.</param>
internal sealed record StrokeMove(Stroke Stroke, int ToLine, StrokeNode Cut, bool IsBranch, double Cost)
{
    /// <summary>Less ink than this, in letter lengths, makes no letter and spoils none.</summary>
    private const float LeastInk = 0.3f;

    /// <summary>Ink that lies this many body heights further from the other line, on average, stays.</summary>
    private const double FurthestAway = 0.7;

    // Strokes of two lines nearly always meet in a junction, so a cut elsewhere costs more and is tried less.
    private const double CostPerDistance = 2;
    private const double CutAtJunction = 1;
    private const double CutElsewhere = 3;
    private const int MostAtJunctions = 3;

    public bool IsWhole => Cut.Parent is null;

    /// <summary>The nodes that are handed over.</summary>
    public IEnumerable<StrokeNode> Nodes => Stroke.Graph.Nodes.Where(Takes);

    /// <summary>The few ways to hand a stroke over that its place speaks least against.</summary>
    public static IEnumerable<StrokeMove> Of(Stroke stroke, TextLineCourse own, TextLineCourse other, int toLine)
    {
        var cheapest = Near(stroke, own, other, toLine).OrderBy(handover => handover.Cost).ToList();
        var cuts = cheapest.Where(handover => !handover.IsWhole).ToLookup(handover => handover.Cut.IsAtJunction);
        var whole = cheapest.Where(handover => handover.IsWhole);
        return [.. whole, .. cuts[true].Take(MostAtJunctions), .. cuts[false].Take(1)];
    }

    public (Region Given, Region Kept) Split()
    {
        var parts = Stroke.Graph.Split(2, Array.ConvertAll(Stroke.Graph.Nodes, node => Takes(node) ? 0 : 1));
        return (parts[0], parts[1]);
    }

    private static IEnumerable<StrokeMove> Near(Stroke stroke, TextLineCourse own, TextLineCourse other, int toLine)
    {
        var (here, there) = (own.RunningCost(stroke.Graph), other.RunningCost(stroke.Graph));
        var lengths = own.RunningLength(stroke.Graph);
        for (var i = 0; i < 2 * stroke.Graph.Nodes.Length; i++)
        {
            var (node, isBranch) = (stroke.Graph.Nodes[i / 2], i % 2 == 0);
            var length = node.SumOver(lengths, isBranch);
            var further = node.SumOver(there, isBranch) - node.SumOver(here, isBranch);
            var ink = stroke.Ink * length / lengths[^1];
            var isRestLarge = node.Parent is null || stroke.Ink - ink >= LeastInk;
            if (ink >= LeastInk && isRestLarge && further < FurthestAway * length)
            {
                var cut = node.IsAtJunction ? CutAtJunction : CutElsewhere;
                var cost = CostPerDistance * further + (node.Parent is null ? 0 : cut);
                yield return new StrokeMove(stroke, toLine, node, isBranch, cost);
            }
        }
    }

    private bool Takes(StrokeNode node) => Cut.Leads(node.Index) == IsBranch;
}
