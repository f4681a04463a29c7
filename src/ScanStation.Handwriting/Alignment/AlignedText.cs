using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model;
using ScanStation.Imaging;
using ScanStation.Script;

namespace ScanStation.Handwriting.Alignment;

/// <summary>A text fitted to its handwriting.</summary>
internal sealed class AlignedText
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

    /// <summary>
    /// A paragraph with this many times more or fewer letters than its text is fitted again to scale.
    /// </summary>
    private const double UnitErrorToRefit = 1.3;

    /// <summary>A word is mended in one place a round, and may touch both the line above and the one below.</summary>
    private const int MendingRounds = 2;

    private AlignedText(ParsedText text, Lattice lattice, bool isParagraph)
    {
        (Text, Lattice, IsParagraph) = (text, lattice, isParagraph);
        Glyphs = Glyph.Of(text);
        var path = PathFinder.Find(lattice, Glyphs, wordsMayDiffer: isParagraph, [.. text.Others.Select(PlaceOf)]);
        Readings = path.Readings;
        Owners = OwnersOf(CutOptions.Safest(Readings, Glyphs, lattice));
        Written = CutOut(Readings);
        var isOther = path.Passed.ToLookup(passed => text.Others.Any(other => PlaceOf(other) == passed.GlyphsBefore));
        Unlabelled = [.. isOther[true].Where(passed => IsWriting(passed.Stroke))];
        Extra = FindExtra(isOther[false]);
        Stray = new MarkPlacer(Written, text, UnitPixels).Place(LooseStrokes());
    }

    public ParsedText Text { get; }

    public Lattice Lattice { get; }

    public bool IsParagraph { get; }

    public Glyph[] Glyphs { get; }

    /// <summary>For each glyph; null where it has no ink.</summary>
    public Reading?[] Readings { get; }

    public StrokeOwners Owners { get; }

    /// <summary>The glyphs that have ink, in the text's order.</summary>
    public List<WrittenGlyph> Written { get; }

    /// <summary>The strokes of the text's runs in other scripts.</summary>
    public List<ExtraStroke> Unlabelled { get; }

    public List<ExtraStroke> Extra { get; }

    /// <summary>In letter lengths.</summary>
    public float ExtraInk => Extra.Sum(extra => extra.Stroke.Ink);

    /// <summary>Punctuation and dust.</summary>
    public List<Stroke> Stray { get; }

    /// <summary>The pixels of stroke in an average letter.</summary>
    public float UnitPixels => Lattice.Lines[0].UnitPixels;

    /// <param name="lines">With some ink.</param>
    public static AlignedText Fit(IReadOnlyList<Writing> lines, ParsedText text, bool isParagraph, LetterModel model)
    {
        float letters = text.Letters.Count + text.Others.Sum(other => other.Text.Length);
        var mayHoldZero = text.Letters.Any(letter => letter.Character is '٠' or '۰');
        var aligned = FitTo(lines);
        var found = aligned.Written.Sum(glyph => glyph.Glyph.LetterCount)
            + aligned.ExtraInk + aligned.Unlabelled.Sum(other => other.Stroke.Ink);
        if (isParagraph && found >= 1 && Math.Abs(Math.Log(found / letters)) > Math.Log(UnitErrorToRefit))
        {
            letters = found;
            aligned = FitTo(lines);
        }

        if (isParagraph && FalseLines.Dissolve(aligned) is { } fewer)
        {
            aligned = FitTo(fewer);
        }

        for (var round = 0; round < MendingRounds && lines.Count > 1; round++)
        {
            if (new LineMender(aligned, model).Mend() is not { } mended)
            {
                break;
            }

            aligned = FitTo(mended);
        }

        return aligned;

        AlignedText FitTo(IReadOnlyList<Writing> writing) =>
            new(text, new Lattice(StrokeLine.Of(writing, letters), model, mayHoldZero), isParagraph);
    }

    /// <summary>After some readings have changed.</summary>
    public AlignedText FitAgain() => new(Text, Lattice, IsParagraph);

    /// <summary>The number of glyphs before a token.</summary>
    public int PlaceOf(Token token) => Glyphs.Count(glyph => glyph.LastLetter.Number <= token.LettersBefore);

    public bool IsWritten(Token other) => Unlabelled.Exists(stroke => stroke.GlyphsBefore == PlaceOf(other));

    private static bool IsWriting(Stroke stroke) => stroke.Chance(Role.Body) > 0.5 || stroke.Ink > LargestMark;

    private List<ExtraStroke> FindExtra(IEnumerable<ExtraStroke> passed) =>
    [
        .. from extra in passed
           where IsWriting(extra.Stroke) && !Written.Exists(glyph => KafBar.Fits(extra.Stroke, glyph, UnitPixels))
           group extra by (extra.GlyphsBefore, extra.Stroke.Line) into place
           let leastInk = IsExcused(place.Key.GlyphsBefore) ? LeastExtraInkWhereExcused : LeastExtraInk
           where place.Sum(extra => extra.Stroke.Ink) >= leastInk
           from extra in place
           select extra,
    ];

    private bool IsExcused(int glyphsBefore)
    {
        var (before, after) = (Glyphs.ElementAtOrDefault(glyphsBefore - 1), Glyphs.ElementAtOrDefault(glyphsBefore));
        var lettersBefore = before?.LastLetter.Number ?? 0;
        return before?.Word == after?.Word || Text.Punctuation.Any(mark => mark.LettersBefore == lettersBefore);
    }

    private StrokeOwners OwnersOf(Reading?[] readings)
    {
        var takers = from glyph in Enumerable.Range(0, Glyphs.Length)
                     from stroke in readings[glyph]?.Candidate.Strokes ?? []
                     group glyph by stroke;
        return new StrokeOwners(Glyphs, takers.ToDictionary(glyphs => glyphs.Key, OfPoints));

        int[] OfPoints(IGrouping<Stroke, int> glyphs) => Array.ConvertAll(glyphs.Key.Points, point =>
            glyphs.FirstOrDefault(
                glyph => readings[glyph]!.Candidate.Holds(glyphs.Key, point.Index), StrokeOwners.Nobody));
    }

    /// <summary>Divides each stroke's pixels among the glyphs whose readings take it.</summary>
    private List<WrittenGlyph> CutOut(Reading?[] readings)
    {
        var bodies = new Region?[Glyphs.Length];
        foreach (var (stroke, owners) in Owners.OfPoints)
        {
            var glyphs = owners.Where(glyph => glyph != StrokeOwners.Nobody).Distinct().ToList();
            var parts = Array.ConvertAll(owners, glyphs.IndexOf);
            var isCut = parts.AsSpan().ContainsAnyExcept(0);
            var inks = isCut ? stroke.Graph.Split(glyphs.Count, parts) : [stroke.Graph.Body];
            foreach (var (glyph, ink) in glyphs.Zip(inks))
            {
                bodies[glyph] = bodies[glyph] is { } earlier ? Region.Union([earlier, ink]) : ink;
            }
        }

        return
        [
            .. from glyph in Enumerable.Range(0, Glyphs.Length)
               where bodies[glyph]?.Area > 0
               select new WrittenGlyph(Glyphs[glyph], readings[glyph]!, bodies[glyph]!) { Place = glyph },
        ];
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
        foreach (var stroke in Lattice.Lines.SelectMany(line => line.Strokes).Except(taken))
        {
            var box = stroke.Graph.Body.Box;
            var nearest = passed.MinBy(extra => extra.Stroke.Graph.Body.Box.GapTo(box));
            var gap = nearest?.Stroke.Graph.Body.Box.GapTo(box) ?? double.MaxValue;
            var isExtra = gap < MarkReach * UnitPixels && Written.TrueForAll(glyph => glyph.Body.Box.GapTo(box) > gap);
            (isExtra ? nearest!.Marks : loose).Add(stroke);
        }

        return loose;
    }
}
