using ScanStation.Handwriting.Model.Glyphs;

namespace ScanStation.Handwriting.Model.Ink;

/// <summary>Which glyph of a text each point of some strokes is the body of.</summary>
/// <param name="OfPoints">Places among the glyphs, or <see cref="Nobody"/>. Dots are not listed.</param>
internal sealed record StrokeOwners(Glyph[] Glyphs, Dictionary<Stroke, int[]> OfPoints)
{
    public const int Nobody = -1;

    public int Of(Stroke stroke, int index) => OfPoints.TryGetValue(stroke, out var owners) ? owners[index] : Nobody;
}
