using ScanStation.Handwriting.Model.Ink;
using ScanStation.Handwriting.Paths;

namespace ScanStation.Handwriting.Alignment;

/// <summary>All the ink of an aligned text, shared out among its glyphs and what else was written.</summary>
internal sealed class SharedInk
{
    /// <summary>Less ink than this at one place, in letter lengths, is a slip rather than extra writing.</summary>
    private const float LeastExtraInk = 1;

    /// <summary>
    /// More is needed where the text has punctuation, and within a word, where a stroke may stand apart.
    /// </summary>
    private const float LeastExtraInkWhereExcused = 2.2f;

    /// <summary>A stroke with more ink than this is writing, even where the model takes it for a mark.</summary>
    private const float LargestMark = 1.5f;

    /// <summary>The dots of extra writing lie within this many letter lengths of it.</summary>
    private const float MarkReach = 0.35f;

    private readonly AlignedText aligned;

    /// <param name="passed">The strokes that are no glyph's body.</param>
    public SharedInk(AlignedText aligned, List<ExtraStroke> passed)
    {
        this.aligned = aligned;
        Written = CutOut(aligned.Readings);
        var otherRuns = aligned.Text.Others.Select(aligned.PlaceOf).ToList();
        Unlabelled = passed.FindAll(other => otherRuns.Contains(other.GlyphsBefore) && IsWriting(other.Stroke));
        Extra = FindExtra(passed.FindAll(other => !otherRuns.Contains(other.GlyphsBefore)));
        var punctuation = aligned.Text.Punctuation.ToLookup(aligned.PlaceOf, mark => mark.Text[0]);
        Stray = new MarkPlacer(Written, punctuation, aligned.UnitPixels).Place(LooseStrokes());
    }

    /// <summary>The glyphs that have ink, in the text's order.</summary>
    public List<WrittenGlyph> Written { get; }

    /// <summary>The strokes of the text's runs in other scripts.</summary>
    public List<ExtraStroke> Unlabelled { get; }

    public List<ExtraStroke> Extra { get; }

    /// <summary>Punctuation and dust.</summary>
    public List<Stroke> Stray { get; }

    private static bool IsWriting(Stroke stroke) => stroke.Chance(StrokeRole.Body) > 0.5 || stroke.Ink > LargestMark;

    private List<ExtraStroke> FindExtra(IEnumerable<ExtraStroke> passed) =>
    [
        .. from extra in passed
           where IsWriting(extra.Stroke)
           where !Written.Exists(glyph => KafBar.Fits(extra.Stroke, glyph, aligned.UnitPixels))
           group extra by (extra.GlyphsBefore, extra.Stroke.Line) into place
           let leastInk = IsExcused(place.Key.GlyphsBefore) ? LeastExtraInkWhereExcused : LeastExtraInk
           where place.Sum(extra => extra.Stroke.Ink) >= leastInk
           from extra in place
           select extra,
    ];

    private bool IsExcused(int glyphsBefore)
    {
        var before = aligned.Glyphs.ElementAtOrDefault(glyphsBefore - 1);
        var after = aligned.Glyphs.ElementAtOrDefault(glyphsBefore);
        return before?.Word == after?.Word
            || aligned.Text.Punctuation.Any(mark => aligned.PlaceOf(mark) == glyphsBefore);
    }

    /// <summary>The glyphs that own some points, and for each point its owner's place among them, or -1.</summary>
    private static (List<int> Glyphs, int[] Parts) PartsOf(int[] owners)
    {
        var glyphs = new List<int>();
        foreach (var glyph in owners)
        {
            if (glyph != StrokeOwners.Nobody && !glyphs.Contains(glyph))
            {
                glyphs.Add(glyph);
            }
        }

        return (glyphs, Array.ConvertAll(owners, glyphs.IndexOf));
    }

    /// <summary>Divides each stroke's pixels among the glyphs whose readings take it.</summary>
    private List<WrittenGlyph> CutOut(Reading?[] readings)
    {
        var bodies = new Region?[aligned.Glyphs.Length];
        foreach (var (stroke, owners) in aligned.Owners.OfPoints)
        {
            var (glyphs, parts) = PartsOf(owners);
            var isCut = parts.AsSpan().ContainsAnyExcept(0);
            var inks = isCut ? stroke.Graph.Split(glyphs.Count, parts) : [stroke.Graph.Body];
            for (var i = 0; i < glyphs.Count; i++)
            {
                var (glyph, ink) = (glyphs[i], inks[i]);
                bodies[glyph] = bodies[glyph] is { } earlier ? Region.Union([earlier, ink]) : ink;
            }
        }

        var written = new List<WrittenGlyph>();
        for (var glyph = 0; glyph < bodies.Length; glyph++)
        {
            if (bodies[glyph] is { Area: > 0 } body)
            {
                written.Add(new WrittenGlyph(aligned.Glyphs[glyph], readings[glyph]!, body) { Place = glyph });
            }
        }

        return written;
    }

    /// <summary>
    /// Gives extra writing the dots that are nearer to it than to any letter, and returns the other strokes.
    /// </summary>
    private List<Stroke> LooseStrokes()
    {
        List<ExtraStroke> passed = [.. Extra, .. Unlabelled];
        var taken = Written.SelectMany(glyph => glyph.Reading.Candidate.Strokes)
            .Concat(passed.Select(extra => extra.Stroke));
        var loose = new List<Stroke>();
        foreach (var stroke in aligned.Lattice.Lines.SelectMany(line => line.Strokes).Except(taken))
        {
            var box = stroke.Graph.Body.Box;
            var nearest = passed.MinBy(extra => extra.Stroke.Graph.Body.Box.GapTo(box));
            var gap = nearest?.Stroke.Graph.Body.Box.GapTo(box) ?? double.MaxValue;
            var isExtra = gap < MarkReach * aligned.UnitPixels
                && Written.TrueForAll(glyph => glyph.Body.Box.GapTo(box) > gap);
            (isExtra ? nearest!.Marks : loose).Add(stroke);
        }

        return loose;
    }
}
