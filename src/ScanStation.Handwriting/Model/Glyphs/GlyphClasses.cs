using ScanStation.Script;

namespace ScanStation.Handwriting.Model.Glyphs;

/// <summary>Numbers the bodies and the marks that the model tells apart. Model files depend on the order.</summary>
internal static class GlyphClasses
{
    /// <summary>Digits that are written like a letter or like another digit, and what each is like.</summary>
    private const string Lookalikes = "١٥۰۱۳۷۸۹";
    private const string Originals = "اه٠ا٣٧٨٩";

    /// <summary>No handwriting of these was to be had.</summary>
    private const string Unknown = "۲۴۵۶0123456789";

    private static readonly (char Group, Shape Shape)[] LucidahShapes =
    [
        default,
        .. Alphabet.Shapes.Select(LookOf).Distinct().Order(),
        (Glyph.LamAlef, Shape.Alone),
        (Glyph.LamAlef, Shape.End),
    ];

    private static readonly (char Group, Shape Shape)[] Shapes =
        [.. LucidahShapes.Union(Alphabet.FurtherShapes.Select(LookOf))];

    private static readonly SecondaryMark[] LucidahMarks =
        [.. Alphabet.Characters.Select(character => character.Mark).Prepend(default).Distinct()];

    private static readonly SecondaryMark[] Marks =
        [.. LucidahMarks.Union(Alphabet.Further.Select(character => character.Mark))];

    public static int ShapeCount => Shapes.Length;

    public static int MarkCount => Marks.Length;

    /// <summary>The classes of the 36 characters come first.</summary>
    public static (int Shapes, int Marks) LucidahCounts => (LucidahShapes.Length, LucidahMarks.Length);

    public static int ShapeOf(CharacterShape shape) => Array.IndexOf(Shapes, LookOf(shape));

    public static int LamAlefOf(Shape ofLam) =>
        Array.IndexOf(Shapes, (Glyph.LamAlef, ofLam == Shape.Beginning ? Shape.Alone : Shape.End));

    public static SecondaryMark MarkAt(int markClass) => Marks[markClass];

    public static int MarkOf(SecondaryMark mark) => Array.IndexOf(Marks, mark);

    /// <summary>A dotless group, with the forms that Persian and Urdu give it. Writers mix them.</summary>
    public static char FamilyOf(int shapeClass) => Shapes[shapeClass].Group switch
    {
        'ک' => 'ك',
        'ھ' or 'ہ' => 'ه',
        'ے' => 'ي',
        var group => group,
    };

    private static (char Group, Shape Shape) LookOf(CharacterShape shape) => shape switch
    {
        _ when Unknown.Contains(shape.Character, StringComparison.Ordinal) => default,
        _ when Lookalikes.IndexOf(shape.Character, StringComparison.Ordinal) is >= 0 and var i =>
            (Originals[i], Shape.Alone),
        ('ہ', Shape.Alone) => ('ه', Shape.Alone),
        _ => (shape.DotlessGroup, shape.Shape),
    };
}
