using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Script;

namespace ScanStation.Handwriting.Fitting;

/// <summary>Some handwriting to fit the model to.</summary>
/// <param name="Marked">Its letters as a person marked them, where there is a mask.</param>
internal sealed record FittingSample(IReadOnlyList<Writing> Lines, ParsedText Text, bool IsParagraph, Specimen? Marked)
{
    /// <summary>Whether a pair is a ligature, by the number of its first letter, where someone has said.</summary>
    public IReadOnlyDictionary<int, bool> Ligatures { get; init; } = new Dictionary<int, bool>();

    /// <summary>Where it is one letter in a joined shape, which its text alone does not tell.</summary>
    public JoinedLetter? Joined { get; init; }

    /// <returns>Null unless its text is one glyph.</returns>
    public GlyphTrace? AsOneGlyph() =>
        Glyph.Of(Text) is [var glyph] ? Tracer.FromLetter(Lines[0], glyph)?.Traces[0] : null;

    /// <returns>Null unless it is one glyph that can be joined so.</returns>
    public FittingSample? AsJoined(bool previous, bool next)
    {
        var canJoin = (!next || ArabicText.Join(Text.Letters[^1].Character, 'ب'))
            && (!previous || ArabicText.Join('ب', Text.Letters[0].Character));
        return canJoin && AsOneGlyph() is { } letter
            ? this with { Joined = new JoinedLetter(letter with { IsJoined = previous }, next) }
            : null;
    }

    /// <param name="mask">Of the image's size, where the value n is the text's nth letter.</param>
    /// <returns>Null where there is no ink, or the mask lacks a letter.</returns>
    public static FittingSample? Of(GreyImage image, ParsedText text, GreyImage? mask)
    {
        var writing = InkFinder.Find(image);
        var marked = mask is null ? null : Tracer.FromMask(mask, text);
        if (writing.Area == 0 || writing.IsNoise || (mask is not null && marked is null))
        {
            return null;
        }

        var isParagraph = Paragraphs.IsOne(writing, text.Text);
        return new FittingSample(isParagraph ? LineFinder.Find(writing) : [writing], text, isParagraph, marked);
    }
}
