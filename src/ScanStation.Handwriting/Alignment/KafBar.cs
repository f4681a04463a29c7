using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Alignment;

/// <summary>Kaf's bar is often written last and apart, and lies over the letters before it.</summary>
internal static class KafBar
{
    // In letter lengths.
    private const float Shortest = 0.25f;
    private const float WidestGap = 0.45f;

    /// <summary>A bar has little more ink than its box is long.</summary>
    private const float MostWinding = 1.45f;

    /// <summary>Whether a stroke is straight, and rises to the right from near the top of a Kaf.</summary>
    public static bool Fits(Stroke stroke, WrittenGlyph glyph, float unitPixels)
    {
        var (bar, body, length) = (stroke.Graph.Body.Box, glyph.Body.Box, stroke.Extent.Size.Length());
        if (!glyph.Glyph.HasBar || length < Shortest || 2 * bar.Width < bar.Height || bar.CentreY > body.CentreY)
        {
            return false;
        }

        var top = glyph.Body.Runs[0];
        var foot = stroke.Graph.Nodes.MinBy(node => node.Centre.X)!.Centre;
        var isStraight = stroke.Graph.Nodes.Sum(node => node.Length) < MostWinding * length * unitPixels;
        var gap = stroke.Graph.Nodes.Min(node => float.Hypot(node.Centre.X - top.Start, node.Centre.Y - top.Y));
        return isStraight && gap < WidestGap * unitPixels && foot.Y >= bar.CentreY - 0.1 * unitPixels;
    }
}
