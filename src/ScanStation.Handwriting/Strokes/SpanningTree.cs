namespace ScanStation.Handwriting.Strokes;

/// <summary>
/// Opens each loop of a stroke graph at its top: letters join low down, and touch by accident higher up.
/// </summary>
internal static class SpanningTree
{
    /// <summary>
    /// Sets each node's place in the tree, and returns the nodes with each one before its descendants.
    /// </summary>
    public static StrokeNode[] Order(List<StrokeNode> nodes)
    {
        ChooseParents(nodes[0]);
        var ordered = new StrokeNode[nodes.Count];
        var waiting = new Stack<StrokeNode>([nodes[0]]);
        for (var index = 0; waiting.TryPop(out var node); index++)
        {
            ordered[index] = node;
            node.Index = index;
            node.BranchEnd = index + 1;
            foreach (var neighbour in node.Neighbours)
            {
                if (neighbour.Parent == node)
                {
                    waiting.Push(neighbour);
                }
            }
        }

        for (var index = ordered.Length - 1; index > 0; index--)
        {
            var parent = ordered[index].Parent!;
            parent.BranchEnd = Math.Max(parent.BranchEnd, ordered[index].BranchEnd);
        }

        MarkLoops(ordered);
        return ordered;
    }

    /// <summary>Prim's algorithm, taking the lowest link first.</summary>
    private static void ChooseParents(StrokeNode root)
    {
        var links = new PriorityQueue<(StrokeNode? From, StrokeNode To), float>();
        links.Enqueue((null, root), 0);
        while (links.TryDequeue(out var link, out _))
        {
            if (link.To.Parent is not null)
            {
                continue;
            }

            link.To.Parent = link.From;
            foreach (var neighbour in link.To.Neighbours)
            {
                if (neighbour.Parent is null && neighbour != root)
                {
                    links.Enqueue((link.To, neighbour), -link.To.Centre.Y - neighbour.Centre.Y);
                }
            }
        }
    }

    /// <summary>A link outside the tree closes a loop through its two ends' common ancestor.</summary>
    private static void MarkLoops(StrokeNode[] nodes)
    {
        foreach (var node in nodes)
        {
            foreach (var neighbour in node.Neighbours)
            {
                // Three nodes that all touch at a junction enclose no paper.
                var isOutsideTree = neighbour != node.Parent && neighbour.Parent != node;
                if (isOutsideTree && !node.Neighbours.Intersect(neighbour.Neighbours).Any())
                {
                    MarkPath(node, neighbour);
                }
            }
        }
    }

    private static void MarkPath(StrokeNode from, StrokeNode to)
    {
        for (var node = from; !node.Leads(to.Index); node = node.Parent!)
        {
            node.IsOnLoop = true;
        }
    }
}
