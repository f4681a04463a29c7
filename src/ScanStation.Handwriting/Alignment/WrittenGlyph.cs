using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Ink;
using ScanStation.Handwriting.Paths;

namespace ScanStation.Handwriting.Alignment;

/// <summary>A glyph of the text with the ink that was found for it.</summary>
internal sealed record WrittenGlyph(Glyph Glyph, Reading Reading, Region Body)
{
    /// <summary>
    /// One odd letter must not condemn a word, so its misfit has a ceiling. A missing letter has this one too.
    /// </summary>
    public const double WorstMisfit = 7;

    public int Line => Reading.Line;

    /// <summary>Its score, negated.</summary>
    public double Misfit => Math.Min(WorstMisfit, -Reading.Score(Glyph));

    /// <summary>Its dots, or its hamza or madda.</summary>
    public List<Stroke> Marks { get; } = [];

    /// <summary>Other strokes of its own that stand apart from its body.</summary>
    public List<Stroke> Fragments { get; } = [];

    /// <summary>Its vowel marks.</summary>
    public List<Stroke> Vowels { get; } = [];

    /// <summary>Its place among the text's glyphs.</summary>
    public required int Place { get; init; }

    public Region WholeBody =>
        Fragments.Count == 0 ? Body : Region.Union([Body, .. Fragments.Select(stroke => stroke.Graph.Body)]);

    public IEnumerable<Region> MarkInk => Marks.Concat(Vowels).Select(stroke => stroke.Graph.Body);
}
