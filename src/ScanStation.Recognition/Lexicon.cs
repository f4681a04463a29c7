using ScanStation.Script;

namespace ScanStation.Recognition;

/// <summary>Word matching: Abandah and Jamour (2010), Section II.C.3.</summary>
internal sealed class Lexicon
{
    private const char FirstLetter = 'ء';
    private const char LastLetter = 'ي';

    /// <summary>Letters with one body differ only in marks, which writers misplace and scanners lose.</summary>
    private const float SameBodyCost = 0.5f;

    private const float LookAlikeCost = 0.75f;

    /// <summary>A tooth or a bare upright stroke is easily missed, or seen where there is none.</summary>
    private const float SlightLetterCost = 0.75f;

    /// <summary>Dotless groups that look alike in handwriting.</summary>
    private static readonly string[] LookAlikes = ["رل", "رد", "رو", "ال", "عف", "مف", "عح", "مه", "صم", "سب", "كل"];

    /// <summary>The cost of each edit, by <see cref="IndexOf"/>.</summary>
    private static readonly float[,] Costs = TabulateCosts();

    private readonly List<(string Text, string Letters)> entries;

    /// <summary>Entries may be phrases. Those without Arabic letters are left out.</summary>
    public Lexicon(IEnumerable<string> texts) => entries =
    [
        .. texts.Select(ArabicText.Normalize)
            .Select(text => (Text: text, Letters: Example.LettersOf(text)))
            .Where(entry => entry.Letters.Length > 0)
            .DistinctBy(entry => entry.Letters)
            .OrderBy(entry => entry.Letters, StringComparer.Ordinal),
    ];

    public int Count => entries.Count;

    /// <summary>The nearest entry. Null where nothing was read, or there are no entries.</summary>
    public string? Match(string reading)
    {
        var letters = Example.LettersOf(reading);
        return letters.Length == 0 || entries.Count == 0
            ? null
            : entries.MinBy(entry => Edits.Distance(entry.Letters, letters, Cost)).Text;
    }

    private static float Cost(char? written, char? read) => Costs[IndexOf(written), IndexOf(read)];

    private static int IndexOf(char? letter) => letter is null ? 0 : letter.Value - FirstLetter + 1;

    private static float[,] TabulateCosts()
    {
        var costs = new float[IndexOf(LastLetter) + 1, IndexOf(LastLetter) + 1];
        foreach (var letter in Alphabet.Characters)
        {
            var index = IndexOf(letter.Value);
            costs[index, 0] = costs[0, index] = letter.JoinedBody is 'ب' or 'ا' ? SlightLetterCost : 1;
            foreach (var other in Alphabet.Characters.Where(other => other != letter))
            {
                costs[index, IndexOf(other.Value)] = SubstitutionCost(letter, other);
            }
        }

        return costs;
    }

    private static float SubstitutionCost(Character first, Character second)
    {
        if (first.Body == second.Body || first.JoinedBody == second.JoinedBody)
        {
            return SameBodyCost;
        }

        var lookAlike = LookAlikes.Any(pair => pair.Contains(first.JoinedBody) && pair.Contains(second.JoinedBody));
        return lookAlike ? LookAlikeCost : 1;
    }
}
