using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Paths;

/// <summary>A stroke that is not in the text, such as part of an added or a crossed-out word.</summary>
internal sealed record ExtraStroke(Stroke Stroke, int GlyphsBefore)
{
    public List<Stroke> Marks { get; } = [];

    public Region Ink => Region.Union(Marks.Append(Stroke).Select(stroke => stroke.Graph.Body));
}
