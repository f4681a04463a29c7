using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Ink;
using ScanStation.Script;

namespace ScanStation.Handwriting.Fitting;

/// <summary>A touch of the pen. Lengths are in letter lengths.</summary>
/// <param name="Weight">The stroke's width here, as a share of its usual width.</param>
/// <param name="StrokeRole"><see cref="StrokeRole.Body"/>, or the kind of mark that it is part of.</param>
internal readonly record struct PenPoint(Vector2 Place, float Weight = 1, StrokeRole StrokeRole = StrokeRole.Body);

/// <summary>One glyph of a specimen.</summary>
/// <param name="Text">Its letter, or Lam and Alef.</param>
/// <param name="IsJoined">Whether it is joined to the glyph before it.</param>
internal sealed record GlyphTrace(string Text, bool IsJoined, List<PenPoint> Dabs)
{
    public IEnumerable<Vector2> Body => Dabs.Where(dab => dab.StrokeRole == StrokeRole.Body).Select(dab => dab.Place);

    public bool HasMark => Dabs.Exists(dab => dab.StrokeRole != StrokeRole.Body);

    public GlyphTrace Moved(Func<Vector2, Vector2> move) =>
        this with { Dabs = Dabs.ConvertAll(dab => dab with { Place = move(dab.Place) }) };
}

/// <summary>
/// Labelled handwriting as pen traces, so that it can be bent, cut up and drawn again with another pen.
/// </summary>
internal sealed record Specimen(List<GlyphTrace> Traces)
{
    /// <summary>A text that gives each glyph its shape: every sub-word is set apart.</summary>
    public string Text => string.Concat(Traces.Select(trace => trace.IsJoined ? trace.Text : " " + trace.Text));

    public Glyph[] Glyphs => Glyph.Of(ArabicText.Parse(Text));

    /// <summary>The glyphs of a glyph's sub-word that come before it.</summary>
    public List<GlyphTrace> JoinedBefore(int glyph) =>
        Traces[Traces.FindLastIndex(glyph, trace => !trace.IsJoined)..glyph];

    /// <summary>The glyphs of a glyph's sub-word that come after it.</summary>
    public IEnumerable<GlyphTrace> JoinedAfter(int glyph) => Traces.Skip(glyph + 1).TakeWhile(trace => trace.IsJoined);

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
}
