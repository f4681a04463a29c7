namespace ScanStation.Script;

/// <summary>The partio-ligatives. The paper gives them only by example, so users may bring their own table.</summary>
internal sealed class PartioTable
{
    private static readonly char[] Separators = [' ', '\t', ',', ';'];

    private readonly HashSet<Bigram> dotlessPairs;

    private PartioTable(HashSet<Bigram> dotlessPairs) => this.dotlessPairs = dotlessPairs;

    /// <summary>The built-in table with its comments, for users to start from.</summary>
    public static string DefaultText { get; } = ReadDefaultText();

    public static PartioTable Default { get; } = Parse(DefaultText);

    /// <exception cref="ScriptException">A row is malformed. The message names it.</exception>
    public static PartioTable Parse(string text)
    {
        var pairs = new HashSet<Bigram>();
        foreach (var (index, line) in text.ReplaceLineEndings("\n").Split('\n').Index())
        {
            try
            {
                pairs.UnionWith(ParseRow(ArabicText.Normalize(line.Split('#')[0])));
            }
            catch (ScriptException error)
            {
                throw new ScriptException($"Row {index + 1} of the partio-ligative table: {error.Message}");
            }
        }

        return new PartioTable(pairs);
    }

    public bool Contains(Bigram pair) => dotlessPairs.Contains(WithoutDots(pair));

    private static Bigram WithoutDots(Bigram pair) => new(
        pair.First with { Character = pair.First.DotlessGroup },
        pair.Second with { Character = pair.Second.DotlessGroup });

    private static IEnumerable<Bigram> ParseRow(string row) =>
        row.Split(Separators, StringSplitOptions.RemoveEmptyEntries) switch
        {
            [] => [],
            [var firstLetter, var firstShapes, var secondLetter, var secondShapes] =>
                from first in ParseShapes(firstLetter, firstShapes, allowed: "BM")
                from second in ParseShapes(secondLetter, secondShapes, allowed: "ME")
                select WithoutDots(new Bigram(first, second)),
            _ => throw new ScriptException("write a letter, its shapes, a letter and its shapes, as in Baa BM Yaa E."),
        };

    private static IEnumerable<CharacterShape> ParseShapes(string letter, string initials, string allowed)
    {
        var character = Alphabet.Characters.FirstOrDefault(candidate => IsCalled(candidate, letter))
            ?? throw new ScriptException($"'{letter}' is neither one of the 36 characters nor a Latin label.");
        foreach (var initial in initials.ToUpperInvariant())
        {
            if (!allowed.Contains(initial))
            {
                throw new ScriptException($"the shapes of '{letter}' must be {allowed[0]}, {allowed[1]} or {allowed}.");
            }

            var shape = Enum.GetValues<Shape>().First(candidate => candidate.ToString()[0] == initial);
            yield return character.Shapes.Contains(shape)
                ? new CharacterShape(character.Value, shape)
                : throw new ScriptException($"'{letter}' has no {initial} shape.");
        }
    }

    private static bool IsCalled(Character character, string name) =>
        name == character.Value.ToString() || name.Equals(character.Label, StringComparison.OrdinalIgnoreCase);

    private static string ReadDefaultText()
    {
        var stream = typeof(PartioTable).Assembly.GetManifestResourceStream("partio-ligatives")!;
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }
}
