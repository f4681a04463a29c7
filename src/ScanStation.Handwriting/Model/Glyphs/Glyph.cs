using ScanStation.Script;

namespace ScanStation.Handwriting.Model.Glyphs;

/// <summary>What the model recognises at once: a letter, or a Lam with its Alef.</summary>
/// <param name="Word">The place of its word in the text, from 0.</param>
internal sealed record Glyph(Letter Letter, Letter? Alef, int Word)
{
    /// <summary>The shape class of ink that is more or less than one glyph, and of a digit that has no class.</summary>
    public const int NoLetter = 0;

    /// <summary>The mark class of a glyph without dots.</summary>
    public const int NoMark = 0;

    public const char LamAlef = 'ﻻ';

    /// <summary>Every letter and digit that the model knows, in each of its shapes.</summary>
    public static ILookup<Shape, Glyph> All { get; } = Alphabet.Shapes.Concat(Alphabet.FurtherShapes)
        .Select(shape => new Glyph(new Letter(shape.Character, shape.Shape, Number: 0), Alef: null, Word: 0))
        .Where(glyph => glyph.IsKnown)
        .ToLookup(glyph => glyph.Letter.Shape);

    /// <summary>How many vowel marks the text gives it.</summary>
    public int Vowels { get; init; }

    public Letter LastLetter => Alef ?? Letter;

    public int LetterCount => Alef is null ? 1 : 2;

    public char Group { get; } = Alef is null ? Letter.CharacterShape.DotlessGroup : LamAlef;

    public SecondaryMark Mark { get; } = (Alef ?? Letter).CharacterShape.Mark;

    public int ShapeClass { get; } =
        Alef is null ? GlyphClasses.ShapeOf(Letter.CharacterShape) : GlyphClasses.LamAlefOf(Letter.Shape);

    public int MarkClass { get; } = GlyphClasses.MarkOf((Alef ?? Letter).CharacterShape.Mark);

    /// <summary>False for digits of which the model has seen no handwriting. They are placed, but not judged.</summary>
    public bool IsKnown => ShapeClass != NoLetter;

    public bool IsDigit => char.IsDigit(Letter.Character);

    /// <summary>Whether it has a long bar, which is often a stroke of its own.</summary>
    public bool IsOftenInTwoStrokes => Group is 'ط' or 'ك' or 'ک' or 'ہ' or LamAlef;

    public bool HasBar => Group == 'ک' || (Group == 'ك' && Letter.CharacterShape.JoinsNext);

    public string Text => $"{Letter.Character}{Alef?.Character}";

    /// <summary>Is the same for glyphs that differ only in their place.</summary>
    public string Look { get; } = new([Letter.Character, (char)Letter.Shape, Alef?.Character ?? ' ']);

    /// <summary>
    /// What a writer may put in its place: a digit for a digit, and only Arabic letters for an Arabic one.
    /// </summary>
    public IEnumerable<Glyph> Peers(Shape shape) => All[shape].Where(IsPeer);

    public bool Spells(int letterNumber) => letterNumber == Letter.Number || letterNumber == Alef?.Number;

    /// <summary>From right to left as they are written, so a number's last digit comes first.</summary>
    public static Glyph[] Of(ParsedText text)
    {
        var glyphs = new List<Glyph>();
        for (var word = 0; word < text.Words.Count; word++)
        {
            var digitsBefore = 0;
            foreach (var letter in text.Words[word].Letters)
            {
                var isJoinedAlef = letter.CharacterShape is { DotlessGroup: 'ا', JoinsPrevious: true };
                if (isJoinedAlef && glyphs is [.., { Letter.Character: 'ل' } lam] && lam.Word == word)
                {
                    glyphs[^1] = new Glyph(glyphs[^1].Letter, letter, word);
                }
                else if (char.IsDigit(letter.Character))
                {
                    glyphs.Insert(glyphs.Count - digitsBefore++, new Glyph(letter, null, word));
                }
                else
                {
                    glyphs.Add(new Glyph(letter, null, word));
                    digitsBefore = 0;
                }
            }
        }

        int VowelsOf(Letter? letter) =>
            letter is null ? 0 : text.Spellings[letter.Number - 1].Count(ArabicText.IsVowelMark);
        return [.. glyphs.Select(glyph => glyph with { Vowels = VowelsOf(glyph.Letter) + VowelsOf(glyph.Alef) })];
    }

    private bool IsPeer(Glyph other) => Alphabet.IsLucidah(Letter.Character)
        ? Alphabet.IsLucidah(other.Letter.Character)
        : other.IsDigit == IsDigit && (!IsDigit || other.Letter.Character / 16 == Letter.Character / 16);
}
