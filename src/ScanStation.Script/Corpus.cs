using ScanStation.Script.Tables;

namespace ScanStation.Script;

/// <summary>How much of a corpus has been dealt, and how many of its letter shapes and ligatives are in that.</summary>
internal sealed record CorpusState(int Dealt, int Left, int Shapes, int AllShapes, int Ligatives, int AllLigatives)
{
    public Message ToMessage() => Say.CorpusLeft(Dealt, Left, Shapes, AllShapes, Ligatives, AllLigatives);
}

/// <summary>Texts of which each is given to one form, and so to one split.</summary>
internal sealed class Corpus(IReadOnlyList<string> texts)
{
    public const int LongestText = 1_000;

    // Texts share most of their words.
    private readonly Dictionary<string, string[]> shapesOfWords = [];

    public IReadOnlyList<string> Texts => texts;

    /// <summary>
    /// Reads one text from each line that has letters, or from a table's column "text". One that comes again is
    /// dropped.
    /// </summary>
    public static Corpus Read(string path)
    {
        var isTable = Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" or ".xlsx";
        var rows = isTable
            ? Table.Read(path, "text").ConvertAll(row => (row.Number, Text: row["text"]))
            : [.. TextFile.Read(path).ReplaceLineEndings("\n").Split('\n').Select((line, i) => (i + 1, line))];
        var lines = rows.ConvertAll(row => row.Text);
        if (lines.FindIndex(line => line.Length > LongestText) is var tooLong and >= 0)
        {
            throw new ScriptException(Say.InRow(path, rows[tooLong].Number, Say.PromptTooLong(LongestText)));
        }

        if (TypedTexts.FirstFault(lines) is var (index, fault))
        {
            throw new ScriptException(Say.InRow(path, rows[index].Number, fault));
        }

        List<string> texts =
            [.. lines.Where(line => line.Any(char.IsLetter)).Select(ArabicText.Verbatim).DistinctBy(KeyOf)];
        return texts.Count > 0 ? new Corpus(texts) : throw new ScriptException(Say.CorpusIsEmpty(path));
    }

    /// <summary>
    /// Divides it by length, so that each of a form's boxes can suit its texts. The shortest come first.
    /// </summary>
    public List<List<string>> Bands(int count) =>
    [
        .. texts.OrderBy(text => text.Length).Index()
            .GroupBy(text => (long)text.Index * count / texts.Count, text => text.Item)
            .Select(band => band.ToList()),
    ];

    /// <summary>The texts of a band that are left, in the order in which to deal them.</summary>
    public List<string> Deal(List<string> band, IEnumerable<string> dealt)
    {
        // Each text stands for the rarest shape or ligative in it, and those take turns.
        var counts = band.SelectMany(ShapesIn).CountBy(shape => shape).ToDictionary();
        var taken = dealt.Select(KeyOf).ToHashSet();
        var turns =
            from same in band.GroupBy(text => ShapesIn(text).MinBy(shape => counts[shape]) ?? "")
            from turn in same.Index()
            where !taken.Contains(KeyOf(turn.Item))
            orderby turn.Index, counts.GetValueOrDefault(same.Key)
            select turn.Item;
        return [.. turns];
    }

    /// <summary>Much quicker than <see cref="StateAfter"/>, so that too large a run is refused at once.</summary>
    public int CountLeftAfter(IEnumerable<string> dealt) => texts.Select(KeyOf).Except(dealt.Select(KeyOf)).Count();

    public CorpusState StateAfter(IEnumerable<string> dealt)
    {
        static bool IsLigative(string shape) => shape.Trim(Alphabet.Tatweel).Length > 1;

        var taken = dealt.Select(KeyOf).ToHashSet();
        var own = texts.Where(text => taken.Contains(KeyOf(text))).ToList();
        var covered = own.SelectMany(ShapesIn).Distinct().ToLookup(IsLigative);
        var all = texts.SelectMany(ShapesIn).Distinct().ToLookup(IsLigative);
        return new CorpusState(
            Dealt: own.Count, Left: texts.Count - own.Count,
            Shapes: covered[false].Count(), AllShapes: all[false].Count(),
            Ligatives: covered[true].Count(), AllLigatives: all[true].Count());
    }

    /// <summary>A recogniser gains as much from a text that differs only in its marks or punctuation.</summary>
    private static string KeyOf(string text) => string.Concat(text.Where(char.IsLetterOrDigit));

    private IEnumerable<string> ShapesIn(string text) => text.Split(' ').SelectMany(ShapesOfWord);

    private string[] ShapesOfWord(string word)
    {
        if (!shapesOfWords.TryGetValue(word, out var shapes))
        {
            var parsed = ArabicText.Parse(word);
            shapesOfWords[word] = shapes =
            [
                .. parsed.Letters.Select(letter => string.Intern($"{letter.CharacterShape}")),
                .. Ligatives.In(parsed).Select(pair => string.Intern($"{pair.First.Character}{pair.Second.Character}")),
            ];
        }

        return shapes;
    }
}
