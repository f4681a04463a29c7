using System.Collections.Concurrent;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Script;

namespace ScanStation.Handwriting.Checks;

/// <summary>What a writer may put in a glyph's place, or beside it. It is worked out once for each glyph.</summary>
/// <param name="Bodies">The letters of another family.</param>
/// <param name="Redotted">The letters with its body and other dots.</param>
/// <param name="Added">Any letter of its kind, in any shape.</param>
internal sealed record LikelySlips(Glyph[] Bodies, Glyph[] Redotted, Glyph[] Added)
{
    private static readonly ConcurrentDictionary<string, LikelySlips> Known = [];

    public static LikelySlips Of(Glyph glyph) => Known.GetOrAdd(glyph.Look, (_, own) => Find(own), glyph);

    private static LikelySlips Find(Glyph glyph)
    {
        var family = GlyphClasses.FamilyOf(glyph.ShapeClass);
        var peers = glyph.Peers(glyph.Alef is null ? glyph.Letter.Shape : ShapeOfWhole(glyph));
        return new LikelySlips(
            [.. peers.Where(other => GlyphClasses.FamilyOf(other.ShapeClass) != family)],
            [.. DotRivals.TwinsOf(glyph).Where(twin => twin.MarkClass != Glyph.NoMark)],
            [.. Enum.GetValues<Shape>().SelectMany(glyph.Peers)]);
    }

    private static Shape ShapeOfWhole(Glyph lamAlef) => lamAlef.Letter.Shape == Shape.Middle ? Shape.End : Shape.Alone;
}
