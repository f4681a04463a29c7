namespace ScanStation.Script;

/// <summary>
/// A typographic model of Elarian et al., "LUCIDAH", Section II.B: a rule for which character shapes count as one.
/// </summary>
internal sealed class ReductionModel
{
    private readonly int shapesPerLetter;
    private readonly bool dotless;

    private ReductionModel(string name, int shapesPerLetter, bool dotless)
    {
        Name = name;
        this.shapesPerLetter = shapesPerLetter;
        this.dotless = dotless;
    }

    public static ReductionModel Traditional { get; } = new("Traditional", 4, dotless: false);

    public static ReductionModel Dotless { get; } = new("Dotless", 4, dotless: true);

    public static ReductionModel TwoShapes { get; } = new("Two shapes", 2, dotless: false);

    public static ReductionModel DotlessTwoShapes { get; } = new("Dotless two shapes", 2, dotless: true);

    public static ReductionModel OneShape { get; } = new("One shape", 1, dotless: false);

    public static ReductionModel DotlessOneShape { get; } = new("Dotless one shape", 1, dotless: true);

    public static IReadOnlyList<ReductionModel> All { get; } =
        [Traditional, Dotless, TwoShapes, DotlessTwoShapes, OneShape, DotlessOneShape];

    public string Name { get; }

    /// <summary>The shape that stands for all those which this model does not tell from the given one.</summary>
    public CharacterShape Reduce(CharacterShape glyph)
    {
        var character = dotless ? glyph.DotlessGroup : glyph.Character;
        var body = Alphabet.Of(character).Body;
        return new CharacterShape(character, shapesPerLetter switch
        {
            1 => RootOf(body, glyph.Shape),
            2 => WithoutLeadIn(body, glyph.Shape),
            _ => glyph.Shape,
        });
    }

    /// <summary>A key that two pairs share when this model does not tell them apart. It need not be writable.</summary>
    public Bigram Reduce(Bigram pair) => new(Reduce(pair.First), Reduce(pair.Second));

    /// <summary>A cell of Table IV: how many classes the given shapes fall into.</summary>
    public int CountShapes(params Shape[] shapes) =>
        Alphabet.Shapes.Where(glyph => shapes.Contains(glyph.Shape)).DistinctBy(Reduce).Count();

    /// <summary>A cell of Table VIII: how many classes the pairs fall into, and how many hold a ligative.</summary>
    public (int Ligatives, int Bigrams) CountPairs(IEnumerable<Bigram> pairs)
    {
        var classes = pairs.GroupBy(Reduce).ToList();
        return (classes.Count(members => members.Any(pair => Ligatives.KindOf(pair) is not null)), classes.Count);
    }

    /// <summary>Most letters only gain a short stroke when joined from the right. Ain and Heh change body.</summary>
    private static Shape WithoutLeadIn(char body, Shape shape) => (body, shape) switch
    {
        ('ع' or 'ه', _) => shape,
        (_, Shape.Middle) => Shape.Beginning,
        (_, Shape.End) => Shape.Alone,
        _ => shape,
    };

    /// <summary>Most letters are one root, with or without a tail. Heh, Kaf and Yeh are not, and Ain has two.</summary>
    private static Shape RootOf(char body, Shape shape) => body switch
    {
        'ه' or 'ك' or 'ي' => WithoutLeadIn(body, shape),
        'ع' when shape is Shape.Middle or Shape.End => Shape.End,
        _ => Shape.Alone,
    };
}
