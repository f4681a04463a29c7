using ScanStation.Handwriting.Strokes;

namespace ScanStation.Handwriting.Model.Ink;

/// <summary>A place where a letter may start or end: before a stroke, or at a link within it.</summary>
/// <param name="Stroke">Null past the end of the line.</param>
/// <param name="Node">The link to its parent is cut. Null before the stroke.</param>
/// <param name="BranchFirst">Whether the node's branch is the side that is read first.</param>
/// <param name="Chance">That a letter ends here, judged from the ink round it alone.</param>
internal sealed record Boundary(Stroke? Stroke, StrokeNode? Node = null, bool BranchFirst = false, float Chance = 1)
{
    /// <summary>The ink of its stroke that is read before it.</summary>
    public float InkBefore { get; } = Node is null ? 0 : (float)Node.SumOver(Stroke!.RunningInk, BranchFirst);

    public Vector2 Place => (Stroke!.Points[Node!.Index].Place + Stroke.Points[Node.Parent!.Index].Place) / 2;

    /// <summary>Whether a point of its stroke is read before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Follows(int index) => Node is not null && Node.Leads(index) == BranchFirst;

    /// <summary>The next point of a stroke that lies on its other side, or else the number of points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextChange(Stroke stroke, int index) =>
        stroke != Stroke || Node is null || index >= Node.BranchEnd ? stroke.Points.Length
        : index < Node.Index ? Node.Index
        : Node.BranchEnd;

    /// <summary>
    /// Whether all that is read before another boundary of the same stroke is read before this one too.
    /// </summary>
    public bool Follows(Boundary earlier) => (earlier.Node, Node) switch
    {
        (null, _) => true,
        (_, null) => false,
        var (first, second) when earlier.BranchFirst && BranchFirst => second.Leads(first.Index),
        var (first, second) when earlier.BranchFirst => !second.Leads(first.Index) && !first.Leads(second.Index),
        var (first, second) => !BranchFirst && first.Leads(second.Index),
    };
}
