namespace ScanStation.Handwriting.Strokes;

/// <summary>Divides a skeleton into linked nodes, and gives each the ink that is nearest to it.</summary>
/// <param name="owners">Gets, for each pixel of the frame, the number of its node, from 1; 0 for paper.</param>
internal readonly ref struct NodeFinder(Thinning thinning, Span<int> owners)
{
    private const int Unclaimed = -1;

    private readonly Span<int> owners = owners;
    private readonly List<StrokeNode> found = [];

    /// <param name="step">The pixels of skeleton that make one node.</param>
    public List<StrokeNode> Find(int step)
    {
        owners.Clear();
        GatherNodes(step);
        LinkNodes();
        ShareOutInk();
        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LinkNodes()
    {
        var nodes = CollectionsMarshal.AsSpan(found);
        foreach (var pixel in thinning.Skeleton)
        {
            var owner = owners[pixel];
            foreach (var offset in thinning.Around)
            {
                // Most neighbours are paper or its own, and one branch that is seldom taken tells both.
                var other = owners[pixel + offset];
                if ((long)other * (other - owner) != 0)
                {
                    nodes[owner - 1].LinkTo(nodes[other - 1]);
                }
            }
        }
    }

    /// <summary>Spreads the nodes outwards from the skeleton until all the ink is theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShareOutInk()
    {
        using var ofFree = Scratch.Of(owners.Length, out Span<byte> isFree);
        isFree.Clear();
        foreach (var run in thinning.Region.Runs)
        {
            isFree.Slice(thinning.PixelAt(run.Start, run.Y), run.Length).Fill(1);
        }

        using var ofQueue = Scratch.Of(thinning.Region.Area + 1, out Span<(int Pixel, int Owner)> queue);
        var (count, width) = (0, thinning.Frame.Width);
        foreach (var pixel in thinning.Skeleton)
        {
            (queue[count++], isFree[pixel]) = ((pixel, owners[pixel]), 0);
        }

        var nodes = CollectionsMarshal.AsSpan(found);
        for (var next = 0; next < count; next++)
        {
            var (pixel, owner) = queue[next];
            owners[pixel] = owner;
            nodes[owner - 1].Area++;

            // Clockwise from the one above.
            count += Claim(isFree, pixel - width, owner, out queue[count]);
            count += Claim(isFree, pixel - width + 1, owner, out queue[count]);
            count += Claim(isFree, pixel + 1, owner, out queue[count]);
            count += Claim(isFree, pixel + width + 1, owner, out queue[count]);
            count += Claim(isFree, pixel + width, owner, out queue[count]);
            count += Claim(isFree, pixel + width - 1, owner, out queue[count]);
            count += Claim(isFree, pixel - 1, owner, out queue[count]);
            count += Claim(isFree, pixel - width - 1, owner, out queue[count]);
        }
    }

    /// <summary>Returns 1 if the pixel was free. That cannot be foreseen, so there is no branch on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Claim(Span<byte> isFree, int pixel, int owner, out (int Pixel, int Owner) claim)
    {
        (claim.Pixel, claim.Owner) = (pixel, owner);
        int wasFree = isFree[pixel];
        isFree[pixel] = 0;
        return wasFree;
    }
}
