using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Paths;
using ScanStation.Script;

namespace ScanStation.Handwriting.Checks;

/// <summary>How a text differs from the prompt. Model files depend on the order.</summary>
internal enum RivalKind
{
    /// <summary>The ink has other dots.</summary>
    Dots,

    /// <summary>The ink has no dots, and so is another letter.</summary>
    Bare,

    /// <summary>The ink has no dots, and so is no letter, or the same one in a hasty hand.</summary>
    Undotted,
    Body,
    Absent,
    Added,

    /// <summary>Any other text, since the prompt fits badly as a whole.</summary>
    Unlike,
}

/// <summary>A text that the writer may have written in place of the prompt.</summary>
/// <param name="Glyph">The place of the glyph that differs, or that an added one stands beside.</param>
/// <param name="Odds">How much better it fits the ink than the prompt does, as log odds.</param>
/// <param name="Doubt">What to raise if it wins.</param>
/// <param name="Readings">Those that it rests on.</param>
internal sealed record Rival(RivalKind Kind, int Glyph, double Odds, Doubt Doubt, IReadOnlyList<Reading> Readings)
{
    /// <summary>How many more dots it has than the prompt: above the line as X, and below it as Y.</summary>
    public Vector2 MoreDots { get; init; }

    public static Vector2 DotsOf(SecondaryMark mark) =>
        mark.Kind != MarkKind.Dots ? default : mark.Above ? new(mark.Count, 0) : new(0, mark.Count);

    public static Doubt DoubtAt(Glyph glyph, DoubtKind kind, params IReadOnlyList<string> details) =>
        Assessment.Raise(kind, details) with { Letter = glyph.Letter.Number };
}
