using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model;
using ScanStation.Imaging;
using ScanStation.Script;

namespace ScanStation.Handwriting.Alignment;

/// <summary>A text fitted to its handwriting.</summary>
internal sealed class AlignedText
{
    /// <summary>Less ink than this at one place, in letter lengths, is a comma or a slip rather than extra writing.</summary>
    private const float LeastExtraInk = 1;

    /// <summary>The dots of extra writing lie within this many letter lengths of it.</summary>
    private const float MarkReach = 0.35f;

    /// <summary>When the letters found are this many times as long as was assumed, the text is fitted again.</summary>
    private const double UnitErrorToRefit = 1.3;

    private AlignedText(ParsedText text, Lattice lattice, bool isParagraph)
    {
        (Text, Lattice) = (text, lattice);
        Glyphs = Glyph.Of(text);
        var path = PathFinder.Find(lattice, Glyphs, wordsMayDiffer: isParagraph);
        Written = CutOut(path.Readings);
        Extra =
        [
            .. from passed in path.Passed
               where passed.Stroke.Chance(Role.Body) > 0.5 || passed.Stroke.Ink > 1.5 * LeastExtraInk
               group passed by (passed.GlyphsBefore, passed.Stroke.Line) into place
               let isWithinWord = Glyphs.ElementAtOrDefault(place.Key.GlyphsBefore - 1)?.Word == Glyphs.ElementAtOrDefault(place.Key.GlyphsBefore)?.Word
               where place.Sum(passed => passed.Stroke.Ink) >= LeastExtraInk * (isWithinWord ? 2 : 1)
               from passed in place
               select passed,
        ];
        Stray = new MarkPlacer(Written, text, UnitPixels).Place(LooseStrokes());
    }

    public ParsedText Text { get; }

    public Lattice Lattice { get; }

    public Glyph[] Glyphs { get; }

    /// <summary>The glyphs that have ink, in the text's order.</summary>
    public List<WrittenGlyph> Written { get; }

    public List<ExtraStroke> Extra { get; }

    /// <summary>Punctuation and dust.</summary>
    public List<Stroke> Stray { get; }

    /// <summary>The pixels of stroke in an average letter.</summary>
    public float UnitPixels => Lattice.Lines[0].UnitPixels;

    /// <param name="lines">With some ink.</param>
    public static AlignedText Fit(IReadOnlyList<Writing> lines, ParsedText text, bool isParagraph, LetterModel model)
    {
        var aligned = FitWith(text.Letters.Count);
        var written = aligned.Written.Sum(glyph => glyph.Glyph.Alef is null ? 1 : 2) + aligned.Extra.Sum(extra => extra.Stroke.Ink);
        var isUnitWrong = Math.Abs(Math.Log(written / text.Letters.Count)) > Math.Log(UnitErrorToRefit);
        return isParagraph && isUnitWrong && written >= 1 ? FitWith(written) : aligned;

        AlignedText FitWith(double letters) => new(text, new Lattice(StrokeLine.Of(lines, letters), model), isParagraph);
    }

    /// <summary>Divides each stroke's pixels among the glyphs whose readings take it.</summary>
    private List<WrittenGlyph> CutOut(Reading?[] readings)
    {
        var takers = from glyph in Enumerable.Range(0, Glyphs.Length)
                     from stroke in readings[glyph]?.Candidate.Strokes ?? []
                     group glyph by stroke;
        var bodies = new Region?[Glyphs.Length];
        foreach (var (stroke, glyphs) in takers.Select(group => (group.Key, group.ToList())))
        {
            var parts = Array.ConvertAll(
                stroke.Points, point => glyphs.FindIndex(glyph => readings[glyph]!.Candidate.Holds(stroke, point.Index)));
            var inks = parts.AsSpan().ContainsAnyExcept(0) ? stroke.Graph.Split(glyphs.Count, parts) : [stroke.Graph.Body];
            foreach (var (glyph, ink) in glyphs.Zip(inks))
            {
                bodies[glyph] = bodies[glyph] is { } earlier ? Region.Union([earlier, ink]) : ink;
            }
        }

        return
        [
            .. from glyph in Enumerable.Range(0, Glyphs.Length)
               where bodies[glyph]?.Area > 0
               select new WrittenGlyph(Glyphs[glyph], readings[glyph]!, bodies[glyph]!),
        ];
    }

    /// <summary>Gives extra writing the dots that are nearer to it than to any letter, and returns the other strokes.</summary>
    private List<Stroke> LooseStrokes()
    {
        var taken = Written.SelectMany(glyph => glyph.Reading.Candidate.Strokes).Concat(Extra.Select(extra => extra.Stroke));
        var loose = new List<Stroke>();
        foreach (var stroke in Lattice.Lines.SelectMany(line => line.Strokes).Except(taken))
        {
            var box = stroke.Graph.Body.Box;
            var nearest = Extra.MinBy(extra => extra.Stroke.Graph.Body.Box.GapTo(box));
            var gap = nearest?.Stroke.Graph.Body.Box.GapTo(box) ?? double.MaxValue;
            var isExtra = gap < MarkReach * UnitPixels && Written.TrueForAll(glyph => glyph.Body.Box.GapTo(box) > gap);
            (isExtra ? nearest!.Marks : loose).Add(stroke);
        }

        return loose;
    }
}
