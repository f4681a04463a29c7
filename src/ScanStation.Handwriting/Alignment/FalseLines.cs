using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Alignment;

/// <summary>
/// A row of Kaf's bars and hamzas, or the low letters of one word, can look like a line until the text is fitted.
/// </summary>
internal static class FalseLines
{
    /// <summary>In letter lengths: how far the parts of one word may lie from each other.</summary>
    private const float WidestGap = 0.6f;

    /// <summary>A stroke with more ink than this, in letter lengths, is more than a bar or a tail.</summary>
    private const float LargestPart = 2.5f;

    /// <summary>Gives each stroke of a false line to its nearest letter's line. Null where none is false.</summary>
    public static List<Writing>? Dissolve(AlignedText aligned)
    {
        var lines = aligned.Lattice.Lines;
        var isFalse = lines.Select((_, i) => HoldsOnlyMarks(i, aligned) || EndsAWordAbove(i, aligned)).ToList();
        if (!isFalse.Contains(true))
        {
            return null;
        }

        var letters = aligned.Written.FindAll(glyph => !isFalse[glyph.Line]);
        var bodies = from stroke in lines.SelectMany(line => line.Strokes)
                     group stroke.Graph.Body by isFalse[stroke.Line] ? Nearest(stroke, letters).Line : stroke.Line;
        return
        [
            .. from line in bodies
               orderby line.Key
               select lines[line.Key].Writing with { Bodies = Components.Of(Region.Union(line)) },
        ];
    }

    private static bool HoldsOnlyMarks(int line, AlignedText aligned)
    {
        var strokes = aligned.Lattice.Lines[line].Strokes;
        if (aligned.Written.Exists(glyph => glyph.Line == line) || strokes.Any(stroke => stroke.Ink > LargestPart))
        {
            return false;
        }

        var near = strokes.Where(stroke => aligned.Written.Exists(glyph => IsNear(stroke.Graph.Body, glyph, aligned)));
        return near.Sum(stroke => stroke.Ink) > strokes.Sum(stroke => stroke.Ink) / 2;
    }

    /// <summary>The parts of a word that the writer broke lie at opposite ends of their lines, not together.</summary>
    private static bool EndsAWordAbove(int line, AlignedText aligned)
    {
        var own = aligned.Written.FindAll(glyph => glyph.Line == line);
        return own.Count > 0
            && aligned.Written.FindLast(glyph => glyph.Line < line) is { } before
            && own.TrueForAll(glyph => glyph.Glyph.Word == before.Glyph.Word)
            && IsNear(own[0].Body, before, aligned);
    }

    private static bool IsNear(Region ink, WrittenGlyph glyph, AlignedText aligned) =>
        glyph.Body.Box.GapTo(ink.Box) <= WidestGap * aligned.UnitPixels;

    private static WrittenGlyph Nearest(Stroke stroke, List<WrittenGlyph> letters) =>
        letters.MinBy(glyph => glyph.Body.Box.GapTo(stroke.Graph.Body.Box))!;
}
