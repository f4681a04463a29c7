using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Paths;

namespace ScanStation.Handwriting.Checks;

/// <summary>How a text differs by one letter from the prompt.</summary>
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
}

/// <summary>A text that the writer may have written in place of the prompt.</summary>
/// <param name="Glyph">The place of the glyph that differs, or that an added one comes before.</param>
/// <param name="Odds">How much better it fits the ink than the prompt does, as log odds.</param>
/// <param name="Doubt">What to raise if it wins.</param>
/// <param name="Readings">Those that it rests on.</param>
internal sealed record Rival(RivalKind Kind, int Glyph, double Odds, Doubt Doubt, IReadOnlyList<Reading> Readings)
{
    public static Doubt DoubtAt(Glyph glyph, DoubtKind kind, params IReadOnlyList<string> details) =>
        Assessment.Raise(kind, details) with { Letter = glyph.Letter.Number };

    /// <summary>
    /// The odds that it must pass. A longer word has more letters that may look odd by chance, and a rough hand more
    /// still. Chosen on writers and texts that the model had not seen.
    /// </summary>
    /// <param name="roughness">The mean cost of the shapes of the word's other letters.</param>
    public double Limit(int glyphs, double roughness)
    {
        var (alone, inWord, forLength, forRoughness) = Kind switch
        {
            RivalKind.Dots => (0.9, 2.5, 0.4, 0.0),
            RivalKind.Bare => (1.3, -0.6, 2.7, 0.0),
            RivalKind.Undotted => (4.5, 5.2, 0.7, 0.0),
            RivalKind.Body => (1.7, 3.7, 1.4, 0.2),
            RivalKind.Absent => (6.0, 6.1, 0.6, 1.0),
            _ => (0.0, -2.2, 2.3, 0.0),
        };
        return glyphs == 1 ? alone : inWord + forLength * Math.Log(glyphs) + forRoughness * roughness;
    }
}
