using System.Xml.Linq;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Script;

namespace ScanStation.Dataset.Exports.Formats;

/// <summary>The line and word ground truth of Mezghani et al., AHTID/MW, Section V and Figure 3.</summary>
internal sealed class AhtidFormat : ExportFormat
{
    public override string Name => "ahtid";

    public override string Usage => """
        Pictures lie under `lines` and `words`, and `SPLIT.txt` lists them. Each has an XML file in the manner of
        AHTID/MW (Mezghani et al.): its words, their sub-words (`paw`), and each letter's label, which ends in `_I`
        (isolated), `_B` (beginning), `_M` (middle) or `_E` (end).
        """;

    public override ExportOptions Settle(ExportOptions options) => options.Level == ExportLevel.Letter
        ? throw new StationException(Say.AhtidHasNoLetters)
        : options with { Labels = options.Labels ?? LabelKind.Letters };

    public override IEnumerable<ExportEntry> EntriesOf(ExportSample sample)
    {
        var lines = sample.Options.Level == ExportLevel.Word ? [] : sample.Items(ExportLevel.Line);
        var words = sample.Options.Level == ExportLevel.Line ? [] : sample.Items(ExportLevel.Word);
        return
        [
            .. lines.Select(line => EntryOf(sample, line, "lines", Sentence(line))),
            .. words.Select(word => EntryOf(sample, word, "words", Word(WordsOf(word)[0], word.Number))),
        ];
    }

    private static ExportEntry EntryOf(ExportSample sample, ExportItem item, string level, XElement truth)
    {
        var folder = $"{level}/{sample.Folder}";
        var picture = PictureOf(sample, item, folder);
        return new ExportEntry(
            item, [picture, ExportFile.OfXml($"{folder}/{item.Name}.xml", truth)], [picture.Path], []);
    }

    private static XElement Sentence(ExportItem line)
    {
        var words = WordsOf(line);
        var content = Content(line.Text, "nbWords", [.. words.Select((word, i) => Word(word, i + 1))]);
        return new XElement("SentenceImage", new XAttribute("id", line.Number), content);
    }

    private static XElement Word(List<Unit> units, int number)
    {
        var subWords = Cut(units, endsAfter: unit => !unit.Letters[^1].CharacterShape.JoinsNext);
        var paws = subWords.Select((paw, i) => new XElement(
            "paw",
            new XAttribute("id", i + 1),
            new XAttribute("nbChars", paw.Count),
            string.Join(' ', paw.Select(LabelOf))));
        var content = Content(string.Concat(units.Select(unit => unit.Text)), "nbPaws", [.. paws]);
        return new XElement("wordImage", new XAttribute("id", number), content);
    }

    private static XElement Content(string text, string countName, XElement[] parts) =>
        new("content", new XAttribute("transcription", text), new XAttribute(countName, parts.Length), parts);

    private static string LabelOf(Unit unit) => string.Join('_', unit.Letters.Select(letter =>
        letter.Shape == Shape.Alone ? $"{Alphabet.Of(letter.Character).Label}_I" : letter.CharacterShape.Label));

    private static List<List<Unit>> WordsOf(ExportItem item) =>
        Cut(item.Units, endsAfter: unit => unit.Letters.Count == 0);

    /// <summary>Cuts units into runs, and drops spaces and marks.</summary>
    private static List<List<Unit>> Cut(IEnumerable<Unit> units, Predicate<Unit> endsAfter)
    {
        List<List<Unit>> runs = [[]];
        foreach (var unit in units)
        {
            if (unit.Letters.Count > 0)
            {
                runs[^1].Add(unit);
            }

            if (endsAfter(unit))
            {
                runs.Add([]);
            }
        }

        return runs.FindAll(run => run.Count > 0);
    }
}
