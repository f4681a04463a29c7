using System.Numerics;
using System.Runtime.CompilerServices;

namespace ScanStation.Handwriting.Alignment;

/// <summary>The last step of a way through a lattice.</summary>
internal enum Move
{
    Read,
    PassStroke,
    MissLetter,
    MissWord,
}

/// <summary>For each number of glyphs, the least cost at which they reach one boundary, and by which step.</summary>
internal sealed class PathRow
{
    private const int MoveBits = 2;

    /// <summary>The boundary that each step came from, and then its <see cref="Move"/>.</summary>
    private readonly int[] steps;

    public PathRow(int glyphs)
    {
        (Costs, steps) = (GC.AllocateUninitializedArray<float>(glyphs + 1), new int[glyphs + 1]);
        Array.Fill(Costs, float.MaxValue);
    }

    public float[] Costs { get; }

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
    public void Offer(int first, ReadOnlySpan<float> costs, Move move, int from)
    {
        var step = new Vector<int>(from << MoveBits | (int)move);
        var i = 0;
        for (; i + Vector<float>.Count <= costs.Length; i += Vector<float>.Count)
        {
            var (offered, held) = (new Vector<float>(costs[i..]), new Vector<float>(Costs, first + i));
            var isCheaper = Vector.LessThan(offered, held);
            Vector.ConditionalSelect(isCheaper, offered, held).CopyTo(Costs, first + i);
            Vector.ConditionalSelect(isCheaper, step, new Vector<int>(steps, first + i)).CopyTo(steps, first + i);
        }

        for (; i < costs.Length; i++)
        {
            Offer(first + i, costs[i], move, from);
        }
    }
}
