using ScanStation.Handwriting.Model.Glyphs;

namespace ScanStation.Handwriting.Paths;

/// <summary>
/// The paths that read the start of a short text, leave a gap between two boundaries, and go on with a later glyph.
/// A rival text puts another letter into that gap, or none.
/// </summary>
internal sealed class RivalPaths(Lattice lattice, Glyph[] glyphs) : IDisposable
{
    private readonly PathFinder forwards = PathFinder.ForRivals(lattice, glyphs, isBackwards: false);
    private readonly PathFinder backwards = PathFinder.ForRivals(lattice, glyphs, isBackwards: true);

    public int Boundaries => lattice.Boundaries.Count;

    /// <summary>In the order of their starts.</summary>
    public Reading[] Readings { get; } = [.. lattice.ReadingsFrom.SelectMany(readings => readings)];

    /// <summary>How much cheaper than the best path it is, before anything fills its gap.</summary>
    /// <param name="skipped">The glyphs that it does not read.</param>
    public float Gain((int First, int End) skipped, int from, int to) => backwards.CostTo(0, glyphs.Length)
        - forwards.CostTo(from, skipped.First) - backwards.CostTo(to, glyphs.Length - skipped.End);

    /// <summary>The last letter that is read before the gap, and the first after it.</summary>
    public Reading[] Beside((int First, int End) skipped, int from, int to)
    {
        Reading?[] nearest =
            [forwards.LastReading(from, skipped.First), backwards.LastReading(to, glyphs.Length - skipped.End)];
        return [.. nearest.OfType<Reading>()];
    }

    public void Dispose()
    {
        forwards.Dispose();
        backwards.Dispose();
    }
}
