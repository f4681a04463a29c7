using ScanStation.Handwriting.Model.Glyphs;

namespace ScanStation.Handwriting.Paths;

/// <summary>
/// The paths that read the start of a short text, leave a gap between two boundaries, and go on with a later glyph.
/// A rival text puts another letter into that gap, or none.
/// </summary>
/// <param name="window">The first and the last boundary of the ink to read.</param>
internal sealed class RivalPaths(Lattice lattice, Glyph[] glyphs, (int First, int Last) window) : IDisposable
{
    private readonly PathFinder forwards = PathFinder.ForRivals(lattice, glyphs, window, isBackwards: false);
    private readonly PathFinder backwards = PathFinder.ForRivals(lattice, glyphs, window, isBackwards: true);

    public (int First, int Last) Window => window;

    /// <summary>In the order of their starts.</summary>
    public Reading[] Readings { get; } =
        [.. lattice.ReadingsFrom[window.First..window.Last].SelectMany(readings => readings)
            .Where(one => one.End <= window.Last)];

    /// <summary>How much cheaper than the best path it is, before anything fills its gap.</summary>
    /// <param name="skipped">The glyphs that it does not read.</param>
    public float Gain((int First, int End) skipped, int from, int to) => backwards.CostTo(window.First, glyphs.Length)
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
