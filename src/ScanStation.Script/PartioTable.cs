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
                throw new ScriptException(Say.InPartioRow(index + 1, error.Explanation));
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
            _ => throw new ScriptException(Say.BadPartioRow),
        };

    private static IEnumerable<CharacterShape> ParseShapes(string letter, string initials, string allowed)
    {
        var character = Alphabet.Characters.FirstOrDefault(candidate => IsCalled(candidate, letter))
            ?? throw new ScriptException(Say.UnknownLetter(letter));
        foreach (var initial in initials.ToUpperInvariant())
        {
            if (!allowed.Contains(initial))
            {
                throw new ScriptException(Say.BadShapes(letter, allowed[0], allowed[1], allowed));
            }

            var shape = Enum.GetValues<Shape>().First(candidate => candidate.ToString()[0] == initial);
            yield return character.Shapes.Contains(shape)
                ? new CharacterShape(character.Value, shape)
                : throw new ScriptException(Say.NoSuchShape(letter, initial));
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
