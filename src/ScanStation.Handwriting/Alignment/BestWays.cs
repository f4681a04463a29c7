using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ScanStation.Handwriting.Model;

namespace ScanStation.Handwriting.Alignment;

/// <summary>A letter that is missing, a stroke that is passed by, or a letter that is read.</summary>
/// <param name="Cost">Before its reading is scored.</param>
internal readonly record struct PathStep(int From, int To, float Cost, int Letters, Reading? Reading = null);

/// <summary>The best way to and from every place in a lattice, for each number of a short text's glyphs.</summary>
internal sealed class BestWays
{
    private const float Unreached = float.MaxValue / 4;

    private readonly Glyph[] glyphs;

    private readonly List<PathStep> steps;

    // By the glyphs read and then by boundary.
    private readonly Way[] before;
    private readonly Way[] after;

    public BestWays(Lattice lattice, Glyph[] glyphs)
    {
        (this.glyphs, Boundaries) = (glyphs, lattice.Boundaries.Count);
        steps = new List<PathStep>(lattice.ReadingsFrom.Sum(readings => readings.Count + 2));
        for (var at = 0; at < Boundaries; at++)
        {
            AddStepsFrom(at, lattice);
        }

        (before, after) = (new Way[(glyphs.Length + 1) * Boundaries], new Way[(glyphs.Length + 1) * Boundaries]);
        Array.Fill(before, new Way(Unreached));
        Array.Fill(after, new Way(Unreached));
        before[0] = after[^1] = new Way(0);
        GoForwards();
        GoBackwards();
    }

    /// <summary>In the order of their starts, so that each comes after all that can lead to it.</summary>
    public ReadOnlySpan<PathStep> Steps => CollectionsMarshal.AsSpan(steps);

    public int Boundaries { get; }

    /// <summary>Those that have read so many glyphs before their leap, and go on as if they had read so many.</summary>
    public Leaps Leaps(int readBefore, int readAfter) => new(
        before.AsSpan(readBefore * Boundaries, Boundaries), after.AsSpan(readAfter * Boundaries, Boundaries), Steps,
        bestCost: after[0].Cost);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddStepsFrom(int at, Lattice lattice)
    {
        steps.Add(new PathStep(at, at, PathCosts.MissingLetter, Letters: 1));
        if (lattice.Boundaries[at] is { Node: null, Stroke: { } stroke })
        {
            var next = lattice.NextStroke(at);
            var cost = PathCosts.Passing(stroke, lattice.FreeScore(at, next), mayBeWord: false);
            steps.Add(new PathStep(at, next, cost, Letters: 0));
        }

        foreach (var reading in lattice.ReadingsFrom[at])
        {
            steps.Add(new PathStep(at, reading.End, reading.TakingCost, Letters: 1, reading));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GoForwards()
    {
        var (ways, width) = (before, Boundaries);
        var all = Steps;
        for (var number = 0; number < all.Length; number++)
        {
            var step = all[number];
            for (var read = 0; read + step.Letters <= glyphs.Length; read++)
            {
                var rest = ways[read * width + step.From];
                Offer(ref ways[(read + step.Letters) * width + step.To], rest, step, number, read);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GoBackwards()
    {
        var (ways, width) = (after, Boundaries);
        var all = Steps;
        for (var number = all.Length - 1; number >= 0; number--)
        {
            var step = all[number];
            for (var read = glyphs.Length - step.Letters; read >= 0; read--)
            {
                var rest = ways[(read + step.Letters) * width + step.To];
                Offer(ref ways[read * width + step.From], rest, step, number, read);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(ref Way best, Way rest, PathStep step, int number, int read)
    {
        var cost = rest.Cost + step.Cost - (step.Reading?.Score(glyphs[read]) ?? 0);
        if (cost < best.Cost)
        {
            best = new Way(cost, step.Reading is null ? rest.Nearest : number);
        }
    }
}
