using System.Runtime.CompilerServices;

namespace ScanStation.Handwriting.Alignment;

/// <summary>The best way between one end of a lattice and a boundary.</summary>
/// <param name="Nearest">The number of its step with a reading that is nearest to the boundary.</param>
internal readonly record struct Way(float Cost, int Nearest = -1);

/// <summary>
/// The paths that read some glyphs, leap from one boundary to another at no cost, and go on with a later glyph.
/// </summary>
internal readonly ref struct Leaps(
    ReadOnlySpan<Way> before, ReadOnlySpan<Way> after, ReadOnlySpan<PathStep> steps, float bestCost)
{
    private readonly ReadOnlySpan<Way> before = before;
    private readonly ReadOnlySpan<Way> after = after;
    private readonly ReadOnlySpan<PathStep> steps = steps;

    /// <summary>How much cheaper than the best path one of them is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Gain(int from, int to) => bestCost - before[from].Cost - after[to].Cost;

    /// <summary>The last letter that is read before a leap, and the first after it.</summary>
    public Reading[] Beside(int from, int to) => (NearestOf(before[from]), NearestOf(after[to])) switch
    {
        ({ } last, { } first) => [last, first],
        var (last, first) => (last ?? first) is { } only ? [only] : [],
    };

    private Reading? NearestOf(Way way) => way.Nearest < 0 ? null : steps[way.Nearest].Reading;
}
