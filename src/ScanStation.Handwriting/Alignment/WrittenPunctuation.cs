using ScanStation.Script;

namespace ScanStation.Handwriting.Alignment;

/// <summary>The punctuation of a text that has ink on one line. Writers leave much of it out.</summary>
internal sealed class WrittenPunctuation
{
    /// <summary>A full stop at the end of a line may stand this many letter lengths from its word.</summary>
    private const double Reach = 3;

    /// <summary>And this many above or below the middle of the letter beside it.</summary>
    private const double Rise = 1;

    /// <summary>By the number of letters before it.</summary>
    private readonly Dictionary<int, List<Region>> inkByPlace = [];

    public WrittenPunctuation(AlignedText aligned, int line)
    {
        var glyphs = aligned.Written.FindAll(glyph => glyph.Line == line);
        var loose = aligned.Stray.Where(stroke => stroke.Line == line).Select(stroke => stroke.Graph.Body).ToList();
        foreach (var place in aligned.Text.Punctuation.Select(mark => mark.LettersBefore).Distinct())
        {
            var before = glyphs.FindLast(glyph => glyph.Glyph.LastLetter.Number <= place);
            var after = glyphs.Find(glyph => glyph.Glyph.LastLetter.Number > place);

            // A number is written from its last digit, so the glyph beside the mark need not be next to it in the text.
            if (glyphs.Exists(glyph => glyph.Glyph.LastLetter.Number - place is >= -1 and <= 2))
            {
                var isRaised = aligned.Text.Punctuation.Any(
                    mark => mark.LettersBefore == place && IsRaised(mark.Text[0]));
                inkByPlace[place] = Between(before, after, loose, aligned.UnitPixels, isRaised);
            }
        }
    }

    public IEnumerable<Region> Ink => inkByPlace.Values.SelectMany(ink => ink);

    /// <summary>Whether the punctuation after so many letters was written.</summary>
    public bool Follows(int letters) => inkByPlace.GetValueOrDefault(letters)?.Count > 0;

    /// <summary>Whether a mark stands above the line.</summary>
    public static bool IsRaised(char mark) => mark is '"' or '\'' or '“' or '”' or '‘' or '’' or '«' or '»';

    /// <summary>Whether a mark is as large as a letter.</summary>
    public static bool IsLarge(char mark) => mark is not ('.' or ':' or '\'' or '"');

    /// <summary>Whether any loose stroke near a letter must be something else.</summary>
    public static bool IsOneStroke(WrittenGlyph letter) =>
        letter.Glyph is { Mark.Kind: MarkKind.None, Vowels: 0, IsOftenInTwoStrokes: false, Group: not 'ك' };

    private static List<Region> Between(
        WrittenGlyph? before, WrittenGlyph? after, List<Region> loose, double unit, bool isRaised)
    {
        var (right, left) = (PartsOf(before, awayFromGap: 1), PartsOf(after, awayFromGap: -1));
        var (last, next) = (right.FirstOrDefault()?.Box, left.FirstOrDefault()?.Box);
        bool IsNear(PixelBox ink) =>
            new[] { last, next }.OfType<PixelBox>().Any(beside =>
                ink.GapTo(beside) <= Reach * unit
                    && Math.Abs(ink.CentreY - beside.CentreY) <= (isRaised ? 1.5 : 1) * Rise * unit);
        bool IsBetweenMiddles(PixelBox ink) => !(ink.CentreX > last?.CentreX || ink.CentreX < next?.CentreX);
        bool IsInGap(PixelBox ink) =>
            !(ink.CentreX > last?.X || ink.CentreX < next?.Right || (!isRaised && ink.Bottom < last?.Y));

        // A comma looks like a hamza, and may have been given to the letter beside it.
        var taken = right.Skip(1).Concat(left.Skip(1)).Where(ink => IsInGap(ink.Box));

        // A full stop often stands over the tail of a letter that has no use for it.
        var spare = before is not null && IsOneStroke(before) ? right.Skip(1) : [];
        var found = loose.Concat(spare).Where(ink => IsBetweenMiddles(ink.Box)).Union(taken);
        return [.. found.Where(ink => IsNear(ink.Box))];
    }

    /// <summary>Its body first, and then its lesser strokes. A large comma is told from the body by its side.</summary>
    private static List<Region> PartsOf(WrittenGlyph? glyph, int awayFromGap)
    {
        if (glyph is null)
        {
            return [];
        }

        var pieces = Components.Of(glyph.WholeBody);
        var bodyFirst = pieces.OrderByDescending(ink => 2 * ink.Area >= pieces.Max(other => other.Area))
            .ThenByDescending(ink => awayFromGap * ink.Box.CentreX);
        return [.. bodyFirst, .. glyph.MarkInk];
    }
}
