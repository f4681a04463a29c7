using ScanStation.Handwriting.Model;

namespace ScanStation.Handwriting.Alignment;

/// <summary>A letter that is missing, a stroke that is passed by, or a letter that is read.</summary>
/// <param name="Cost">Before its reading is scored.</param>
internal sealed record PathStep(int From, int To, float Cost, int Letters, Reading? Reading = null);

/// <summary>The best way to and from every place in a lattice, for each number of a short text's glyphs.</summary>
internal sealed class BestWays
{
    private const float Unreached = float.MaxValue / 4;

    private readonly Glyph[] glyphs;

    // By boundary and then by the glyphs read.
    private readonly Way[][] before;
    private readonly Way[][] after;

    public BestWays(Lattice lattice, Glyph[] glyphs)
    {
        this.glyphs = glyphs;
        (before, after) = (new Way[lattice.Boundaries.Count][], new Way[lattice.Boundaries.Count][]);
        for (var at = 0; at < before.Length; at++)
        {
            AddStepsFrom(at, lattice);
            (before[at], after[at]) = (new Way[glyphs.Length + 1], new Way[glyphs.Length + 1]);
            Array.Fill(before[at], new Way(Unreached));
            Array.Fill(after[at], new Way(Unreached));
        }

        before[0][0] = after[^1][^1] = new Way(0);
        Steps.ForEach(GoForwards);
        for (var i = Steps.Count - 1; i >= 0; i--)
        {
            GoBackwards(Steps[i]);
        }
    }

    /// <summary>In the order of their starts, so that each comes after all that can lead to it.</summary>
    public List<PathStep> Steps { get; } = [];

    public int Boundaries => before.Length;

    /// <summary>How much cheaper than the best path is one that leaps from a place to another at no cost.</summary>
    public float GainOfLeap(int from, int readBefore, int to, int readAfter) =>
        after[0][0].Cost - before[from][readBefore].Cost - after[to][readAfter].Cost;

    /// <summary>The last letter that is read before such a leap, and the first after it.</summary>
    public IEnumerable<Reading> BesideLeap(int from, int readBefore, int to, int readAfter) =>
        new[] { before[from][readBefore].Nearest, after[to][readAfter].Nearest }.OfType<Reading>();

    private void AddStepsFrom(int at, Lattice lattice)
    {
        Steps.Add(new PathStep(at, at, PathCosts.MissingLetter, Letters: 1));
        if (lattice.Boundaries[at] is { Node: null, Stroke: { } stroke })
        {
            var next = lattice.NextStroke(at);
            var cost = PathCosts.Passing(stroke, lattice.FreeScore(at, next), mayBeWord: false);
            Steps.Add(new PathStep(at, next, cost, Letters: 0));
        }

        foreach (var reading in lattice.ReadingsFrom[at])
        {
            Steps.Add(new PathStep(at, reading.End, reading.TakingCost, Letters: 1, reading));
        }
    }

    private void GoForwards(PathStep step)
    {
        var (from, to) = (before[step.From], before[step.To]);
        for (var read = 0; read + step.Letters <= glyphs.Length; read++)
        {
            Offer(ref to[read + step.Letters], from[read], step, read);
        }
    }

    private void GoBackwards(PathStep step)
    {
        var (from, to) = (after[step.From], after[step.To]);
        for (var read = glyphs.Length - step.Letters; read >= 0; read--)
        {
            Offer(ref from[read], to[read + step.Letters], step, read);
        }
    }

    private void Offer(ref Way best, Way rest, PathStep step, int read)
    {
        var cost = rest.Cost + step.Cost - (step.Reading?.Score(glyphs[read]) ?? 0);
        if (cost < best.Cost)
        {
            best = new Way(cost, step.Reading ?? rest.Nearest);
        }
    }

    /// <param name="Nearest">Its reading that is nearest to the place.</param>
    private readonly record struct Way(float Cost, Reading? Nearest = null);
}
