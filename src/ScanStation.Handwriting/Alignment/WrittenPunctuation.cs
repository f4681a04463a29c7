using ScanStation.Imaging;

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
        var loose = aligned.Stray.Concat(glyphs.SelectMany(glyph => glyph.Fragments))
            .Where(stroke => stroke.Line == line)
            .Select(stroke => stroke.Graph.Body)
            .ToList();
        foreach (var place in aligned.Text.Punctuation.Select(mark => mark.LettersBefore).Distinct())
        {
            var before = glyphs.FindLast(glyph => glyph.Glyph.LastLetter.Number <= place)?.Body.Box;
            var after = glyphs.Find(glyph => glyph.Glyph.LastLetter.Number > place)?.Body.Box;
            var isHere = glyphs.Exists(glyph => glyph.Glyph.LastLetter.Number - place is >= -1 and <= 2);
            inkByPlace[place] = loose.FindAll(ink => isHere && IsBetween(ink.Box, before, after, aligned.UnitPixels));
        }
    }

    public IEnumerable<Region> Ink => inkByPlace.Values.SelectMany(ink => ink);

    /// <summary>Whether the punctuation after so many letters was written.</summary>
    public bool Follows(int letters) => inkByPlace.GetValueOrDefault(letters)?.Count > 0;

    private static bool IsBetween(PixelBox ink, PixelBox? before, PixelBox? after, double unit)
    {
        var beside = before ?? after ?? ink;
        return ink.CentreX < (before?.CentreX ?? double.MaxValue) && ink.CentreX > (after?.CentreX ?? 0)
            && ink.GapTo(beside) <= Reach * unit && Math.Abs(ink.CentreY - beside.CentreY) <= Rise * unit;
    }
}
