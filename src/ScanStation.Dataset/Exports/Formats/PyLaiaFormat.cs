using ScanStation.Dataset.Exports.Selection;
using ScanStation.Script;

namespace ScanStation.Dataset.Exports.Formats;

/// <summary>Pictures of one height with tables of symbols, for PyLaia.</summary>
internal sealed class PyLaiaFormat : ExportFormat
{
    private const int RecommendedHeight = 128;

    /// <summary>PyLaia refuses to train without a space, even on single words.</summary>
    private static readonly string[] Required = ["<ctc>", "<space>"];

    public override string Name => "pylaia";

    public override string Usage => """
        The pictures lie under `images`, and `syms.txt` numbers the symbols. For each split, `SPLIT.txt` is the training
        table, `SPLIT_ids.txt` lists the ids, and `SPLIT_eval.txt` has the plain text in reading order.
        PyLaia reads pictures from the left, so **the tables give the symbols from left to right**, which is the reverse
        of reading order, and the pictures are not mirrored. Do not ask it to reorder them.
        Its predictions come out from the left too, so reverse them before you compare them with `SPLIT_eval.txt`.
        On Windows, set `PYTHONUTF8=1`.

            pylaia-htr-create-model syms.txt
            pylaia-htr-train-ctc syms.txt '[images]' train.txt validation.txt
        """;

    public override ExportOptions Settle(ExportOptions options) =>
        base.Settle(options) with { Height = options.Height ?? RecommendedHeight };

    public override IReadOnlyList<ExportList> ListsOf(string split) =>
        [new($"{split}.txt"), new($"{split}_ids.txt"), new($"{split}_eval.txt")];

    public override IEnumerable<ExportEntry> EntriesOf(ExportSample sample) =>
        from item in ItemsOf(sample)
        let id = $"{sample.Folder}/{item.Name}"
        let symbols = Unit.FromTheLeft(item.Units).SelectMany(SymbolsOf).ToList()
        select new ExportEntry(
            item,
            [PictureOf(sample, item, $"images/{sample.Folder}")],
            [$"{id} {string.Join(' ', symbols)}", id, $"{id} {item.Text}"],
            symbols);

    public override IEnumerable<ExportFile> TablesOf(IReadOnlyList<string> symbols) =>
        [ExportFile.OfLines("syms.txt", Required.Union(symbols).Select((symbol, number) => $"{symbol} {number}"))];

    /// <summary>A vowel mark, a tatweel or a non-joiner is a symbol of its own, so a letter has one class.</summary>
    private static IEnumerable<string> SymbolsOf(Unit unit) => unit.Kind switch
    {
        TokenKind.Space => ["<space>"],
        TokenKind.Other => ["<other>"],
        TokenKind.Letter => SymbolsOfLetter(unit.Text),
        _ => [unit.Text],
    };

    private static IEnumerable<string> SymbolsOfLetter(string spelling)
    {
        var (letter, fromLetter) = (ArabicText.Normalize(spelling), spelling.TrimStart(Alphabet.Tatweel));
        var after = fromLetter.Where(sign => !letter.Contains(sign, StringComparison.Ordinal)).Reverse();
        var before = spelling[..^fromLetter.Length];
        return [.. after.Select(sign => $"{sign}"), letter, .. before.Select(sign => $"{sign}")];
    }
}
