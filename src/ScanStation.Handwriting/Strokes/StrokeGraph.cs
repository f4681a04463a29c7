namespace ScanStation.Handwriting.Strokes;

/// <summary>One connected body as a graph of short stretches of its skeleton. Cutting a link parts the ink.</summary>
internal sealed class StrokeGraph
{
    /// <param name="step">The pixels of skeleton that make one node.</param>
    public StrokeGraph(Region body, Thinning thinning, int step)
    {
        Body = body;
        using var room = Scratch.Of(thinning.Frame.Width * thinning.Frame.Height, out Span<int> owners);
        var found = new NodeFinder(thinning, owners).Find(step);
        Nodes = SpanningTree.Order(found);

        var (nodeOfPixel, count) = (GC.AllocateUninitializedArray<int>(body.Area), 0);
        foreach (var run in body.Runs)
        {
            foreach (var owner in owners.Slice(thinning.PixelAt(run.Start, run.Y), run.Length))
            {
                nodeOfPixel[count++] = found[owner - 1].Index;
            }
        }

        NodeOfPixel = nodeOfPixel;
    }

    public Region Body { get; }

    /// <summary>Each node comes before its descendants in the spanning tree.</summary>
    public StrokeNode[] Nodes { get; }

    /// <summary>For each pixel of the body, run after run, the index of its node.</summary>
    public int[] NodeOfPixel { get; }

    /// <summary>Thins a body, after closing the pinholes that grain leaves in a stroke.</summary>
    public static Thinning Thin(Region body, double strokeWidth)
    {
        const double PinholeShare = 0.15;
        var hasSeveralRunsInARow = body.Runs.Length > body.Box.Height;
        var largestPinhole = Math.Max(1, PinholeShare * strokeWidth * strokeWidth);
        return new Thinning(hasSeveralRunsInARow ? Holes.Fill(body, largestPinhole) : body);
    }

    /// <summary>Divides the body's ink by the part, from 0, that each node is in; negative for none.</summary>
    public Region[] Split(int count, int[] partOfNode)
    {
        var pixel = 0;
        return Body.SplitRuns(count, (_, parts) =>
        {
            for (var i = 0; i < parts.Length; i++)
            {
                parts[i] = partOfNode[NodeOfPixel[pixel++]];
            }
        });
    }
}
