using ScanStation.Handwriting;
using ScanStation.Handwriting.Layout;
using ScanStation.Script;

namespace ScanStation.Recognition;

/// <summary>A word or a short line of handwriting with its text and annotations, to train or to test on.</summary>
/// <param name="Writer">Null where it is unknown.</param>
/// <param name="Letters">The ink of each letter of the text; empty where it has none of its own.</param>
/// <param name="Ligatures">The number, in this text, of the first letter of each pair written as a ligature.</param>
internal sealed record Example(
    string? Writer, ParsedText Text, Writing Ink, IReadOnlyList<Region> Letters, IReadOnlySet<int> Ligatures)
{
    /// <summary>The letters alone. Spaces and punctuation are neither modelled nor scored.</summary>
    public string Truth { get; } = LettersOf(Text.Text);

    public static string LettersOf(string text) => string.Concat(text.Where(Alphabet.IsLucidah));

    /// <summary>
    /// One example for a sample of one line. A paragraph, or a line with digits or another script, gives one for each
    /// of its words that is in LUCIDAH's 36 characters.
    /// </summary>
    public static List<Example> From(string? writer, string text, GreyImage image, Segmentation annotations)
    {
        var parsed = ArabicText.Parse(text);

        var segments = annotations.Segments.ToLookup(segment => segment.Level);
        var letters = segments[SegmentLevel.Letter].ToLookup(letter => letter.FirstLetter, letter => letter.Ink);
        var ligatures = annotations.Ligatures.Where(call => call.IsLigature).Select(call => call.FirstLetter).ToList();

        Example Part(ParsedText part, Writing ink, int lettersBefore) => new(
            writer,
            part,
            ink,
            [.. part.Letters.Select(letter => Region.Union(letters[lettersBefore + letter.Number]))],
            ligatures.Select(number => number - lettersBefore).ToHashSet());

        var examples = parsed.IsLucidah && segments[SegmentLevel.Line].Count() <= 1
            ? [Part(parsed, InkFinder.Find(image), 0)]
            : segments[SegmentLevel.Word]
                .Where(word => word is { Text: not null, FirstLetter: > 0 })
                .Select(word => Part(ArabicText.Parse(word.Text!), Writing.Of(word.Ink), word.FirstLetter - 1));
        return [.. examples.Where(example => example.Ink.Bodies.Count > 0 && example.Text.IsLucidah)];
    }

    /// <summary>Each of its words that has ink, by itself.</summary>
    public IEnumerable<Example> Words() => Text.Words.Count == 1
        ? [this]
        : from word in Text.Words
          let letters = word.Letters.Select(letter => Letters[letter.Number - 1]).ToList()
          where letters.Exists(ink => ink.Area > 0)
          select new Example(
              Writer, ArabicText.Parse(word.Text), Writing.Of(Region.Union(letters)), letters, new HashSet<int>());
}
