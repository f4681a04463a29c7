namespace ScanStation.Handwriting.Paths;

/// <summary>The last step of a way through a lattice.</summary>
internal enum Move
{
    Read,
    PassStroke,
    MissLetter,
    MissWord,
}

/// <summary>For each number of glyphs, the least cost at which they reach one boundary, and by which step.</summary>
/// <param name="steps">The boundary that each step came from, and then its <see cref="Move"/>.</param>
internal readonly ref struct PathRow(Span<float> costs, Span<int> steps)
{
    private const int MoveBits = 2;

    private readonly Span<int> steps = steps;

    public Span<float> Costs { get; } = costs;

    public (Move Move, int From) StepTo(int glyphs) =>
        ((Move)(steps[glyphs] & ((1 << MoveBits) - 1)), steps[glyphs] >> MoveBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int glyphs, float cost, Move move, int from)
    {
        if (cost < Costs[glyphs])
        {
            (Costs[glyphs], steps[glyphs]) = (cost, from << MoveBits | (int)move);
        }
    }

    /// <summary>Offers one step to many numbers of glyphs, from the first on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(int first, ReadOnlySpan<float> offers, Move move, int from)
    {
        var step = new Vector<int>(from << MoveBits | (int)move);
        var offered = MemoryMarshal.Cast<float, Vector<float>>(offers);
        var held = MemoryMarshal.Cast<float, Vector<float>>(Costs.Slice(first, offers.Length));
        var taken = MemoryMarshal.Cast<int, Vector<int>>(steps.Slice(first, offers.Length));
        for (var i = 0; i < offered.Length; i++)
        {
            var isCheaper = Vector.LessThan(offered[i], held[i]);
            held[i] = Vector.ConditionalSelect(isCheaper, offered[i], held[i]);
            taken[i] = Vector.ConditionalSelect(isCheaper, step, taken[i]);
        }

        for (var i = offered.Length * Vector<float>.Count; i < offers.Length; i++)
        {
            Offer(first + i, offers[i], move, from);
        }
    }
}
