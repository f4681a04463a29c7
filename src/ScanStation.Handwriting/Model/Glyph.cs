using ScanStation.Script;

namespace ScanStation.Handwriting.Model;

/// <summary>What the model recognises at once: a letter, or a Lam with its Alef.</summary>
/// <param name="Word">The place of its word in the text, from 0.</param>
internal sealed record Glyph(Letter Letter, Letter? Alef, int Word)
{
    /// <summary>The shape class of ink that is more or less than one glyph.</summary>
    public const int NoLetter = 0;

    /// <summary>The mark class of a glyph without dots.</summary>
    public const int NoMark = 0;

    public const char LamAlef = 'ﻻ';

    private static readonly (char Group, Shape Shape)[] Shapes =
    [
        default,
        .. Alphabet.Shapes.Select(shape => (shape.DotlessGroup, shape.Shape)).Distinct().Order(),
        (LamAlef, Shape.Alone),
        (LamAlef, Shape.End),
    ];

    private static readonly SecondaryMark[] Marks =
    [
        .. Alphabet.Characters.Select(character => character.Mark).Prepend(default).Distinct(),
    ];

    /// <summary>Every letter in each of its shapes.</summary>
    public static ILookup<Shape, Glyph> All { get; } = Alphabet.Shapes
        .Select(shape => new Glyph(new Letter(shape.Character, shape.Shape, Number: 0), Alef: null, Word: 0))
        .ToLookup(glyph => glyph.Letter.Shape);

    public static int ShapeCount => Shapes.Length;

    public static int MarkCount => Marks.Length;

    public Letter LastLetter => Alef ?? Letter;

    public int LetterCount => Alef is null ? 1 : 2;

    public char Group => Alef is null ? Letter.CharacterShape.DotlessGroup : LamAlef;

    public SecondaryMark Mark => LastLetter.CharacterShape.Mark;

    public int ShapeClass { get; } = Array.IndexOf(
        Shapes,
        Alef is null
            ? (Letter.CharacterShape.DotlessGroup, Letter.Shape)
            : (LamAlef, Letter.Shape == Shape.Beginning ? Shape.Alone : Shape.End));

    public int MarkClass { get; } = Array.IndexOf(Marks, (Alef ?? Letter).CharacterShape.Mark);

    /// <summary>The dotless group of a shape class.</summary>
    public static char GroupOf(int shapeClass) => Shapes[shapeClass].Group;

    public string Text => $"{Letter.Character}{Alef?.Character}";

    public bool Spells(int letterNumber) => letterNumber == Letter.Number || letterNumber == Alef?.Number;

    public static Glyph[] Of(ParsedText text)
    {
        var glyphs = new List<Glyph>();
        for (var word = 0; word < text.Words.Count; word++)
        {
            foreach (var letter in text.Words[word].Letters)
            {
                var isJoinedAlef = letter.CharacterShape is { DotlessGroup: 'ا', JoinsPrevious: true };
                if (isJoinedAlef && glyphs[^1].Letter.Character == 'ل')
                {
                    glyphs[^1] = new Glyph(glyphs[^1].Letter, letter, word);
                }
                else
                {
                    glyphs.Add(new Glyph(letter, null, word));
                }
            }
        }

        return [.. glyphs];
    }
}
