using System.Numerics;
using ScanStation.Handwriting.Alignment;
using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model;
using ScanStation.Handwriting.Strokes;
using ScanStation.Imaging;
using ScanStation.Script;

namespace ScanStation.Handwriting.Fitting;

/// <summary>A touch of the pen. Lengths are in letter lengths.</summary>
/// <param name="Weight">The stroke's width here, as a share of its usual width.</param>
/// <param name="Role"><see cref="Role.Body"/>, or the kind of mark that it is part of.</param>
internal readonly record struct Dab(Vector2 Place, float Weight = 1, Role Role = Role.Body);

/// <summary>One glyph of a specimen.</summary>
/// <param name="Text">Its letter, or Lam and Alef.</param>
/// <param name="IsJoined">Whether it is joined to the glyph before it.</param>
internal sealed record GlyphTrace(string Text, bool IsJoined, List<Dab> Dabs)
{
    public IEnumerable<Vector2> Body => Dabs.Where(dab => dab.Role == Role.Body).Select(dab => dab.Place);

    public GlyphTrace Moved(Func<Vector2, Vector2> move) =>
        this with { Dabs = Dabs.ConvertAll(dab => dab with { Place = move(dab.Place) }) };
}

/// <summary>Labelled handwriting as pen traces, so that it can be bent, cut up and drawn again with another pen.</summary>
internal sealed record Specimen(List<GlyphTrace> Traces)
{
    /// <summary>A text that gives each glyph its shape: every sub-word is set apart.</summary>
    public string Text => string.Concat(Traces.Select(trace => trace.IsJoined ? trace.Text : " " + trace.Text));

    public Glyph[] Glyphs => Glyph.Of(ArabicText.Parse(Text));

    /// <summary>From a mask whose value n is the text's nth letter. Null where a letter has no ink.</summary>
    public static Specimen? FromMask(GreyImage mask, ParsedText text)
    {
        var inverse = new GreyImage(mask.Width, mask.Height, Array.ConvertAll(mask.Pixels, value => (byte)~value));
        var glyphs = Glyph.Of(text);
        var writing = Writing.Of(Region.DarkerThan(inverse, GreyImage.White));
        return Trace(glyphs, writing, text.Letters.Count, (x, y) =>
            (Array.FindIndex(glyphs, glyph => glyph.Spells(mask[x, y])), Role.Body));
    }

    /// <summary>From neighbouring glyphs of one line that the model has aligned itself.</summary>
    public static Specimen? FromAlignment(IReadOnlyList<WrittenGlyph> written, double slope)
    {
        var parts = written.SelectMany((glyph, i) => PartsOf(glyph).Select(part => (Glyph: i, part.Ink, part.Role))).ToList();
        var ink = Region.Union(parts.Select(part => part.Ink));
        var owners = new GreyImage(ink.Box.Width, ink.Box.Height);
        for (var i = 0; i < parts.Count; i++)
        {
            parts[i].Ink.Offset(-ink.Box.X, -ink.Box.Y).Paint(owners, (byte)(i + 1));
        }

        var letters = written.Sum(glyph => glyph.Glyph.Alef is null ? 1 : 2);
        return Trace([.. written.Select(glyph => glyph.Glyph)], Writing.Of(ink) with { Slope = slope }, letters, (x, y) =>
        {
            var part = owners[x - ink.Box.X, y - ink.Box.Y] - 1;
            return part < 0 ? (Drawing.NoGlyph, Role.Body) : (parts[part].Glyph, parts[part].Role);
        });
    }

    /// <summary>Where a glyph meets the one before it, or else its rightmost place.</summary>
    public Vector2 EntryOf(int glyph)
    {
        var body = Traces[glyph].Body;
        if (!Traces[glyph].IsJoined)
        {
            return body.MaxBy(place => place.X);
        }

        var before = Traces[glyph - 1].Body.ToArray();
        return body.MinBy(place =>
        {
            var least = float.MaxValue;
            foreach (var other in before)
            {
                least = float.MinNative(least, Vector2.DistanceSquared(place, other));
            }

            return least;
        });
    }

    private static IEnumerable<(Region Ink, Role Role)> PartsOf(WrittenGlyph glyph)
    {
        yield return (glyph.WholeBody, Role.Body);

        // The text says how many dots there are; the wider marks hold more of them.
        var mark = glyph.Glyph.Mark;
        var spare = Math.Max(0, mark.Count - glyph.Marks.Count);
        foreach (var ink in glyph.MarkInk.OrderByDescending(ink => ink.Box.Width))
        {
            yield return (ink, mark.Kind == MarkKind.Dots ? Role.OneDot + spare : Role.Hamza);
            spare = 0;
        }
    }

    private static Specimen? Trace(
        Glyph[] glyphs, Writing writing, int letters, Func<int, int, (int Glyph, Role Role)> labelAt)
    {
        var traces = glyphs.Select(glyph => new GlyphTrace(
            $"{glyph.Letter.Character}{glyph.Alef?.Character}", glyph.Letter.CharacterShape.JoinsPrevious, [])).ToList();
        var graphs = writing.Bodies.Select(body => new StrokeGraph(body, StrokeGraph.Thin(body, writing.StrokeWidth), 1)).ToList();
        var nodes = graphs.SelectMany(graph => graph.Nodes).ToList();
        var toUnits = Matrix3x2.CreateRotation(-(float)Math.Atan(writing.Slope)) * Matrix3x2.CreateScale((float)letters / nodes.Count);
        foreach (var graph in graphs)
        {
            var depths = Depths(graph);
            foreach (var node in graph.Nodes)
            {
                var (glyph, role) = labelAt((int)node.Centre.X, (int)node.Centre.Y);
                if (glyph >= 0)
                {
                    traces[glyph].Dabs.Add(new Dab(Vector2.Transform(node.Centre, toUnits), depths[node.Index], role));
                }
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

    /// <summary>For each node, the radius of the largest disc round it that holds only ink.</summary>
    private static float[] Depths(StrokeGraph graph)
    {
        var box = graph.Body.Box;
        var ink = new GreyImage(box.Width, box.Height);
        graph.Body.Offset(-box.X, -box.Y).Paint(ink, 1);
        return Array.ConvertAll(graph.Nodes, node =>
        {
            var (centreX, centreY) = ((int)node.Centre.X - box.X, (int)node.Centre.Y - box.Y);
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

            bool IsPaper(int x, int y) => !ink.Bounds.Contains(centreX + x, centreY + y) || ink[centreX + x, centreY + y] == 0;
        });
    }
}
