using ScanStation.Handwriting.Alignment;
using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Ink;
using ScanStation.Handwriting.Strokes;
using ScanStation.Script;

namespace ScanStation.Handwriting.Fitting;

/// <summary>Turns labelled ink into a specimen, with a dab for each pixel of its skeleton.</summary>
internal static class Tracer
{
    /// <summary>From a mask whose value n is the text's nth letter. Null where a letter has no ink.</summary>
    public static Specimen? FromMask(GreyImage mask, ParsedText text)
    {
        var inverse = new GreyImage(mask.Width, mask.Height, Array.ConvertAll(mask.Pixels, value => (byte)~value));
        var glyphs = Glyph.Of(text);
        var writing = Writing.Of(Region.DarkerThan(inverse, GreyImage.White));
        return Trace(glyphs, writing, (x, y) => (GlyphOf(mask[x, y]), StrokeRole.Body));

        int GlyphOf(int letter) => Array.FindIndex(glyphs, glyph => glyph.Spells(letter));
    }

    /// <summary>From one glyph by itself. If it should have a mark, its small strokes are that.</summary>
    public static Specimen? FromLetter(Writing writing, Glyph glyph)
    {
        const double largestMark = 0.35;
        var largest = writing.Bodies.Max(body => body.Area);
        bool IsStem(Region ink) => glyph.Group == 'ط' && ink.Box.Height > 2 * ink.Box.Width;
        var isMark = writing.Bodies.ToLookup(ink =>
            glyph.Mark.Kind != MarkKind.None && ink.Area < largestMark * largest && !IsStem(ink));
        return Trace([glyph], [.. PartsOf(0, glyph, Region.Union(isMark[false]), [.. isMark[true]])], slope: 0);
    }

    /// <summary>From the glyphs of one word that the model has aligned itself.</summary>
    public static Specimen? FromAlignment(IReadOnlyList<WrittenGlyph> written, double slope)
    {
        var parts = written.SelectMany((glyph, i) => PartsOf(i, glyph.Glyph, glyph.WholeBody, [.. glyph.MarkInk]));
        return Trace([.. written.Select(glyph => glyph.Glyph)], [.. parts], slope);
    }

    private static Specimen? Trace(
        Glyph[] glyphs, List<(int Glyph, Region Ink, StrokeRole StrokeRole)> parts, double slope)
    {
        var ink = Region.Union(parts.Select(part => part.Ink));
        var owners = new GreyImage(ink.Box.Width, ink.Box.Height);
        for (var i = 0; i < parts.Count; i++)
        {
            parts[i].Ink.Offset(-ink.Box.X, -ink.Box.Y).Paint(owners, (byte)(i + 1));
        }

        return Trace(glyphs, Writing.Of(ink) with { Slope = slope }, (x, y) =>
        {
            var part = owners[x - ink.Box.X, y - ink.Box.Y] - 1;
            return part < 0 ? (StrokeOwners.Nobody, StrokeRole.Body) : (parts[part].Glyph, parts[part].StrokeRole);
        });
    }

    private static IEnumerable<(int Glyph, Region Ink, StrokeRole StrokeRole)> PartsOf(
        int index, Glyph glyph, Region body, List<Region> marks)
    {
        yield return (index, body, StrokeRole.Body);

        // The text says how many dots there are. Where there are fewer marks, the widest holds the rest.
        var mark = glyph.Mark;
        var spare = Math.Max(0, mark.Count - marks.Count);
        foreach (var ink in marks.OrderByDescending(ink => ink.Box.Width))
        {
            yield return (index, ink, mark.Kind == MarkKind.Dots ? StrokeRole.OneDot + spare : StrokeRole.Hamza);
            spare = 0;
        }
    }

    private static Specimen? Trace(
        Glyph[] glyphs, Writing writing, Func<int, int, (int Glyph, StrokeRole StrokeRole)> labelAt)
    {
        var traces = glyphs.Select(EmptyTrace).ToList();
        var graphs = writing.Bodies
            .Select(body => new StrokeGraph(body, StrokeGraph.Thin(body, writing.StrokeWidth), step: 1))
            .ToList();
        var scale = (float)glyphs.Sum(glyph => glyph.LetterCount) / graphs.Sum(graph => graph.Nodes.Length);
        var toUnits = Matrix3x2.CreateRotation(-(float)Math.Atan(writing.Slope)) * Matrix3x2.CreateScale(scale);
        foreach (var (node, depth) in graphs.SelectMany(graph => graph.Nodes.Zip(Depths(graph))))
        {
            var (glyph, role) = labelAt((int)node.Centre.X, (int)node.Centre.Y);
            if (glyph != StrokeOwners.Nobody)
            {
                traces[glyph].Dabs.Add(new PenPoint(Vector2.Transform(node.Centre, toUnits), depth, role));
            }
        }

        if (traces.Exists(trace => !trace.Body.Any()))
        {
            return null;
        }

        var usual = traces.SelectMany(trace => trace.Dabs).Average(dab => dab.Weight);
        return new Specimen(traces.ConvertAll(trace =>
            trace with { Dabs = trace.Dabs.ConvertAll(dab => dab with { Weight = dab.Weight / usual }) }));
    }

    private static GlyphTrace EmptyTrace(Glyph glyph) =>
        new(glyph.Text, glyph.Letter.CharacterShape.JoinsPrevious, []);

    private static float[] Depths(StrokeGraph graph)
    {
        var box = graph.Body.Box;
        var ink = new GreyImage(box.Width, box.Height);
        graph.Body.Offset(-box.X, -box.Y).Paint(ink, 1);
        return [.. graph.Nodes.Select(node => Depth(ink, (int)node.Centre.X - box.X, (int)node.Centre.Y - box.Y))];
    }

    /// <summary>The distance from a pixel to the nearest paper, which is 0 in the image.</summary>
    private static float Depth(GreyImage ink, int x, int y)
    {
        var nearest = float.MaxValue;
        for (var reach = 1; reach < nearest; reach++)
        {
            for (var along = -reach; along <= reach; along++)
            {
                if (IsPaper(along, reach) || IsPaper(along, -reach) || IsPaper(reach, along) || IsPaper(-reach, along))
                {
                    nearest = Math.Min(nearest, float.Hypot(along, reach));
                }
            }
        }

        return nearest;

        bool IsPaper(int across, int down) =>
            !ink.Bounds.Contains(x + across, y + down) || ink[x + across, y + down] == 0;
    }
}
