namespace ScanStation.Handwriting.Alignment;

/// <summary>How a text differs by one letter from the prompt.</summary>
internal enum RivalKind
{
    Dots,
    Body,
    Absent,
    Added,
}

/// <summary>A text that the writer may have written in place of the prompt.</summary>
/// <param name="Odds">How much better it fits the ink than the prompt does, as log odds.</param>
/// <param name="Doubt">The difference, in words for a person.</param>
internal sealed record Rival(RivalKind Kind, double Odds, string Doubt)
{
    /// <summary>
    /// The odds that it must pass. A longer word has more letters that may look odd by chance, and a rough hand more
    /// still. Set to be strict with a letter or a pair, and to flag about one word in thirty of everyday handwriting.
    /// </summary>
    /// <param name="roughness">The mean cost of the shapes of the word's other letters.</param>
    public double Limit(int glyphs, double roughness)
    {
        var (least, forLength, forRoughness) = Kind switch
        {
            RivalKind.Dots => (1.4, 4.5, 5.6),
            RivalKind.Body => (3.7, 2.6, 0.7),
            RivalKind.Absent => (4.5, 5.2, 0.3),
            _ => (0.0, 0.7, 2.2),
        };
        return least + forLength * Math.Log(Math.Max(1, glyphs - 1)) + forRoughness * roughness;
    }
}
