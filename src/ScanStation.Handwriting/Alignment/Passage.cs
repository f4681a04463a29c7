using ScanStation.Handwriting.Model.Ink;

namespace ScanStation.Handwriting.Alignment;

/// <summary>Some neighbouring words of one line with their strokes, which can be read apart from the rest.</summary>
/// <param name="FirstGlyph">Words that were not found, on either side, are among its glyphs.</param>
internal sealed record Passage(int Line, Stroke[] Strokes, int FirstGlyph, int EndGlyph)
{
    public IEnumerable<Region> Bodies => Strokes.Select(stroke => stroke.Graph.Body);

    /// <summary>Divides a line wherever a word starts with a stroke of its own.</summary>
    public static List<Passage> WordsOf(StrokeLine line, AlignedText aligned)
    {
        var (index, glyphs, readings) = (line.Strokes[0].Line, aligned.Glyphs, aligned.Readings);
        var found = Enumerable.Range(0, glyphs.Length).Where(glyph => readings[glyph] is not null).ToList();
        var own = found.FindAll(glyph => LineOf(glyph) == index);
        var first = found.LastOrDefault(glyph => LineOf(glyph) < index, -1) + 1;
        var end = found.FirstOrDefault(glyph => LineOf(glyph) > index, glyphs.Length);
        var (passages, stroke) = (new List<Passage>(), 0);
        foreach (var (before, glyph) in own.Zip(own.Skip(1)))
        {
            if (glyphs[before].Word != glyphs[glyph].Word && readings[glyph]!.Candidate.From is { Node: null } from)
            {
                var next = Array.IndexOf(line.Strokes, from.Stroke);
                passages.Add(new Passage(index, line.Strokes[stroke..next], first, glyph));
                (stroke, first) = (next, before + 1);
            }
        }

        passages.Add(new Passage(index, line.Strokes[stroke..], first, end));
        return passages;

        int LineOf(int glyph) => readings[glyph]!.Line;
    }

    public static Passage Join(List<Passage> words) =>
        new(words[0].Line, [.. words.SelectMany(word => word.Strokes)], words[0].FirstGlyph, words[^1].EndGlyph);

    /// <summary>The white space along the line between it and some ink.</summary>
    public int GapTo(PixelBox box) =>
        Math.Max(0, Math.Max(Bodies.Min(body => body.Box.X) - box.Right, box.X - Bodies.Max(body => body.Box.Right)));
}
