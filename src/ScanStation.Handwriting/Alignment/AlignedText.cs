using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Handwriting.Model.Ink;
using ScanStation.Handwriting.Paths;
using ScanStation.Script;

namespace ScanStation.Handwriting.Alignment;

/// <summary>A text fitted to its handwriting.</summary>
internal sealed class AlignedText
{
    /// <summary>
    /// A paragraph with this many times more or fewer letters than its text is fitted again to scale.
    /// </summary>
    private const double UnitErrorToRefit = 1.3;

    /// <summary>A word is mended in one place a round, and may touch both the line above and the one below.</summary>
    private const int MendingRounds = 2;

    private readonly TextPath path;

    private AlignedText(ParsedText text, Glyph[] glyphs, Lattice lattice, bool isParagraph)
    {
        (Text, Glyphs, Lattice, IsParagraph) = (text, glyphs, lattice, isParagraph);
        var large = text.Punctuation.Where(mark => WrittenPunctuation.IsLarge(mark.Text[0]));
        path = PathFinder.Find(
            lattice, Glyphs, wordsMayDiffer: isParagraph, [.. text.Others.Select(PlaceOf)], [.. large.Select(PlaceOf)]);
    }

    public ParsedText Text { get; }

    public Lattice Lattice { get; }

    public bool IsParagraph { get; }

    public Glyph[] Glyphs { get; }

    /// <summary>For each glyph; null where it has no ink.</summary>
    public Reading?[] Readings => path.Readings;

    public StrokeOwners Owners => field ??= OwnersOf(CutOptions.Safest(Readings, Glyphs, Lattice));

    /// <inheritdoc cref="SharedInk.Written"/>
    public List<WrittenGlyph> Written => Ink.Written;

    /// <inheritdoc cref="SharedInk.Unlabelled"/>
    public List<ExtraStroke> Unlabelled => Ink.Unlabelled;

    public List<ExtraStroke> Extra => Ink.Extra;

    /// <summary>In letter lengths.</summary>
    public float ExtraInk => Extra.Sum(extra => extra.Stroke.Ink);

    /// <inheritdoc cref="SharedInk.Stray"/>
    public List<Stroke> Stray => Ink.Stray;

    /// <summary>The pixels of stroke in an average letter.</summary>
    public float UnitPixels => Lattice.Lines[0].UnitPixels;

    /// <summary>Most fits are only a step to the next, and are never asked for it.</summary>
    private SharedInk Ink => field ??= new SharedInk(this, path.Passed);

    /// <param name="lines">With some ink.</param>
    public static AlignedText Fit(IReadOnlyList<Writing> lines, ParsedText text, bool isParagraph, LetterModel model)
    {
        float letters = text.Letters.Count + text.Others.Sum(other => other.Text.Length);
        var mayHoldZero = text.Letters.Any(letter => letter.Character is '٠' or '۰');
        var glyphs = Glyph.Of(text);
        var aligned = FitTo(lines);
        if (!isParagraph && lines.Count == 1)
        {
            return aligned;
        }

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
            new(text, glyphs, new Lattice(StrokeLine.Of(writing, letters), model, mayHoldZero), isParagraph);
    }

    /// <summary>After some readings have changed.</summary>
    public AlignedText FitAgain() => new(Text, Glyphs, Lattice, IsParagraph);

    /// <summary>The number of glyphs before a token.</summary>
    public int PlaceOf(Token token) => Glyphs.Count(glyph => glyph.LastLetter.Number <= token.LettersBefore);

    public bool IsWritten(Token other) => Unlabelled.Exists(stroke => stroke.GlyphsBefore == PlaceOf(other));

    private StrokeOwners OwnersOf(Reading?[] readings)
    {
        var ofPoints = new Dictionary<Stroke, int[]>();
        for (var glyph = 0; glyph < readings.Length; glyph++)
        {
            foreach (var stroke in readings[glyph]?.Candidate.Strokes ?? [])
            {
                if (!ofPoints.TryGetValue(stroke, out var owners))
                {
                    ofPoints[stroke] = owners = new int[stroke.Points.Length];
                    Array.Fill(owners, StrokeOwners.Nobody);
                }

                for (var point = 0; point < owners.Length; point++)
                {
                    var takes = owners[point] == StrokeOwners.Nobody && readings[glyph]!.Candidate.Holds(stroke, point);
                    owners[point] = takes ? glyph : owners[point];
                }
            }
        }

        return new StrokeOwners(Glyphs, ofPoints);
    }
}
