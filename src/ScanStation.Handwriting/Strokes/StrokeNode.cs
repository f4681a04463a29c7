namespace ScanStation.Handwriting.Strokes;

/// <summary>A short stretch of a body's skeleton, with the ink that is nearest to it.</summary>
internal sealed class StrokeNode
{
    /// <summary>In the image's pixels.</summary>
    public Vector2 Centre { get; set; }

    /// <summary>Its pixels of skeleton.</summary>
    public int Length { get; set; }

    /// <summary>Its pixels of ink.</summary>
    public int Area { get; set; }

    public List<StrokeNode> Neighbours { get; } = new(2);

    /// <summary>Its place in <see cref="StrokeGraph.Nodes"/>.</summary>
    public int Index { get; set; } = -1;

    /// <summary>Its neighbour towards the root of the graph's spanning tree; null for the root.</summary>
    public StrokeNode? Parent { get; set; }

    /// <summary>The index just past its descendants, which follow it without a gap.</summary>
    public int BranchEnd { get; set; }

    /// <summary>Whether the link to its parent lies on a loop, so that cutting there alone parts nothing.</summary>
    public bool IsOnLoop { get; set; }

    /// <summary>Whether strokes meet at either end of the link to its parent.</summary>
    public bool IsAtJunction => Neighbours.Count > 2 || Parent?.Neighbours.Count > 2;

    /// <summary>Makes another node a neighbour, unless it is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void LinkTo(StrokeNode other)
    {
        foreach (var neighbour in CollectionsMarshal.AsSpan(Neighbours))
        {
            if (neighbour == other)
            {
                return;
            }
        }

        Neighbours.Add(other);
    }

    /// <summary>Some amount over this node's branch, or over the rest of its body.</summary>
    /// <param name="running">For each index, the amount over the nodes before it; and last, over all.</param>
    public double SumOver(double[] running, bool isBranch)
    {
        var branch = running[BranchEnd] - running[Index];
        return isBranch ? branch : running[^1] - branch;
    }

    /// <summary>Whether a node, by its index, is this one or one of its descendants.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Leads(int index) => (uint)(index - Index) < (uint)(BranchEnd - Index);
}
