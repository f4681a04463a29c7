using System.Numerics;
using ScanStation.Imaging;

namespace ScanStation.Handwriting.Strokes;

/// <summary>One connected body as a graph of short stretches of its skeleton. Cutting a link parts the ink.</summary>
internal sealed class StrokeGraph
{
    private const int Unclaimed = -1;

    private readonly Thinning thinning;

    /// <summary>The nodes in the order in which they were found.</summary>
    private readonly List<StrokeNode> found = [];

    /// <summary>For each pixel of the frame, its node's place in <see cref="found"/> plus one; 0 for paper.</summary>
    private readonly int[] owners;

    /// <param name="step">The pixels of skeleton that make one node.</param>
    public StrokeGraph(Region body, Thinning thinning, int step)
    {
        Body = body;
        this.thinning = thinning;
        owners = new int[thinning.Ink.Length];
        GatherNodes(step);
        LinkNodes();
        ShareOutInk();
        Nodes = SpanningTree.Order(found);
    }

    public Region Body { get; }

    /// <summary>Each node comes before its descendants in the spanning tree.</summary>
    public StrokeNode[] Nodes { get; }

    /// <summary>Thins a body, after closing the pinholes that grain leaves in a stroke.</summary>
    public static Thinning Thin(Region body, double strokeWidth)
    {
        const double PinholeShare = 0.15;
        var hasSeveralRunsInARow = body.Runs.Length > body.Box.Height;
        var largestPinhole = Math.Max(1, PinholeShare * strokeWidth * strokeWidth);
        return new Thinning(hasSeveralRunsInARow ? Holes.Fill(body, largestPinhole) : body);
    }

    public StrokeNode NodeAt(int x, int y) => found[owners[thinning.PixelAt(x, y)] - 1];

    /// <summary>Divides the body's ink by the part, from 0, that each node is in; negative for none.</summary>
    public Region[] Split(int count, int[] partOfNode) => Body.SplitRuns(count, (run, parts) =>
    {
        var first = thinning.PixelAt(run.Start, run.Y);
        for (var i = 0; i < parts.Length; i++)
        {
            parts[i] = partOfNode[found[owners[first + i] - 1].Index];
        }
    });

    private void GatherNodes(int step)
    {
        foreach (var pixel in thinning.Skeleton)
        {
            owners[pixel] = Unclaimed;
        }

        var seeds = new Stack<int>([thinning.Skeleton[0]]);
        var frontier = new Queue<int>();
        while (seeds.TryPop(out var seed))
        {
            if (owners[seed] == Unclaimed)
            {
                frontier.Enqueue(seed);
                Grow(frontier, step);
            }

            while (frontier.TryDequeue(out var pixel))
            {
                seeds.Push(pixel);
            }
        }
    }

    /// <summary>Makes a node of the nearest unclaimed pixels, and leaves those beside it in the frontier.</summary>
    private void Grow(Queue<int> frontier, int step)
    {
        var node = new StrokeNode();
        found.Add(node);
        while (node.Length < step && frontier.TryDequeue(out var pixel))
        {
            if (owners[pixel] != Unclaimed)
            {
                continue;
            }

            owners[pixel] = found.Count;
            var (x, y) = thinning.PlaceOf(pixel);
            node.Centre += new Vector2(x, y);
            node.Length++;
            foreach (var offset in thinning.Around)
            {
                if (owners[pixel + offset] == Unclaimed)
                {
                    frontier.Enqueue(pixel + offset);
                }
            }
        }

        node.Centre /= node.Length;
    }

    private void LinkNodes()
    {
        foreach (var pixel in thinning.Skeleton)
        {
            var node = found[owners[pixel] - 1];
            foreach (var offset in thinning.Around)
            {
                var other = owners[pixel + offset];
                if (other > 0 && other != owners[pixel] && !node.Neighbours.Contains(found[other - 1]))
                {
                    node.Neighbours.Add(found[other - 1]);
                }
            }
        }
    }

    /// <summary>Spreads the nodes outwards from the skeleton until all the ink is theirs.</summary>
    private void ShareOutInk()
    {
        // Whether a neighbour is free cannot be foreseen, so there is no branch on it.
        byte[] isFree = [.. thinning.Ink];
        var (queue, count) = (new int[isFree.AsSpan().Count((byte)1) + 1], thinning.Skeleton.Length);
        var (sources, around) = (new int[queue.Length], thinning.Around);
        for (var i = 0; i < count; i++)
        {
            var pixel = thinning.Skeleton[i];
            (queue[i], sources[i], isFree[pixel]) = (pixel, owners[pixel], 0);
        }

        for (var next = 0; next < count; next++)
        {
            var (pixel, owner) = (queue[next], sources[next]);
            owners[pixel] = owner;
            found[owner - 1].Area++;
            for (var i = 0; i < around.Length && count < queue.Length - 1; i++)
            {
                var neighbour = pixel + around[i];
                (queue[count], sources[count]) = (neighbour, owner);
                count += isFree[neighbour];
                isFree[neighbour] = 0;
            }
        }
    }
}
