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

    // By boundary and then by the glyphs read.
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

        (before, after) = (new Way[PlaceOf(Boundaries, 0)], new Way[PlaceOf(Boundaries, 0)]);
        Array.Fill(before, new Way(Unreached));
        Array.Fill(after, new Way(Unreached));
        before[0] = after[^1] = new Way(0);
        for (var i = 0; i < steps.Count; i++)
        {
            GoForwards(i);
            GoBackwards(steps.Count - 1 - i);
        }
    }

    /// <summary>In the order of their starts, so that each comes after all that can lead to it.</summary>
    public ReadOnlySpan<PathStep> Steps => CollectionsMarshal.AsSpan(steps);

    public int Boundaries { get; }

    /// <summary>How much cheaper than the best path is one that leaps from a place to another at no cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float GainOfLeap(int from, int readBefore, int to, int readAfter) =>
        after[0].Cost - before[PlaceOf(from, readBefore)].Cost - after[PlaceOf(to, readAfter)].Cost;

    /// <summary>The last letter that is read before such a leap, and the first after it.</summary>
    public IEnumerable<Reading> BesideLeap(int from, int readBefore, int to, int readAfter) =>
        new[] { NearestOf(before[PlaceOf(from, readBefore)]), NearestOf(after[PlaceOf(to, readAfter)]) }
            .OfType<Reading>();

    private int PlaceOf(int boundary, int read) => boundary * (glyphs.Length + 1) + read;

    private Reading? NearestOf(Way way) => way.Nearest < 0 ? null : steps[way.Nearest].Reading;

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

    private void GoForwards(int number)
    {
        var step = steps[number];
        for (var read = 0; read + step.Letters <= glyphs.Length; read++)
        {
            var rest = before[PlaceOf(step.From, read)];
            Offer(ref before[PlaceOf(step.To, read + step.Letters)], rest, step, number, read);
        }
    }

    private void GoBackwards(int number)
    {
        var step = steps[number];
        for (var read = glyphs.Length - step.Letters; read >= 0; read--)
        {
            var rest = after[PlaceOf(step.To, read + step.Letters)];
            Offer(ref after[PlaceOf(step.From, read)], rest, step, number, read);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(ref Way best, Way rest, in PathStep step, int number, int read)
    {
        var cost = rest.Cost + step.Cost - (step.Reading?.Score(glyphs[read]) ?? 0);
        if (cost < best.Cost)
        {
            best = new Way(cost, step.Reading is null ? rest.Nearest : number);
        }
    }

    /// <param name="Nearest">The number of its step with a reading that is nearest to the place.</param>
    private readonly record struct Way(float Cost, int Nearest = -1);
}
