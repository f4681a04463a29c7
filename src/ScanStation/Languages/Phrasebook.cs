using System.Collections;
using System.Globalization;
using System.Resources;
using System.Text.RegularExpressions;

namespace ScanStation.Languages;

/// <summary>
/// The Arabic for English texts. Reasons are stored in English with their details filled in, so each is taken apart
/// into clauses, and each clause is matched with the key that it was made from.
/// </summary>
internal static partial class Phrasebook
{
    private static readonly Dictionary<string, string> Phrases = Read();

    private static readonly (string English, string Arabic)[] Joints =
        [(". ", ". "), ("; ", "؛ "), (": ", ": "), (", ", "، "), (" and ", " و ")];

    /// <summary>Those with the most words of their own first, since they match least by chance.</summary>
    private static readonly (Regex English, string Arabic)[] Patterns =
    [
        .. from phrase in Phrases
           where Hole().IsMatch(phrase.Key)
           orderby Hole().Replace(phrase.Key, "").Length descending
           select (PatternOf(phrase.Key), phrase.Value),
    ];

    public static IEnumerable<KeyValuePair<string, string>> All => Phrases;

    /// <summary>Null where it has no such key. Keys have no full stop at their end.</summary>
    public static string? Find(string english) =>
        Phrases.TryGetValue(english.TrimEnd('.'), out var arabic) ? arabic + StopOf(english) : null;

    /// <summary>Each value keeps its own direction, as a file's name or a serial must.</summary>
    public static string Fill(string arabic, IEnumerable<object?> values) => string.Format(
        CultureInfo.InvariantCulture, arabic,
        [.. values.Select(value => value is string ? $"\u2068{value}\u2069" : value)]);

    /// <summary>What it does not know, such as a driver's own words, stays as it is.</summary>
    public static string Translate(string english)
    {
        var sentences = SentenceEnd().Split(english);
        return string.Join(' ', sentences.Select(sentence => Clause(sentence.TrimEnd('.')) + StopOf(sentence)));
    }

    private static string Clause(string english)
    {
        if (Phrases.TryGetValue(english, out var whole))
        {
            return whole;
        }

        foreach (var (pattern, arabic) in Patterns)
        {
            if (pattern.Match(english) is { Success: true } match)
            {
                return Fill(arabic, match.Groups.Values.Skip(1).Select(detail => Clause(detail.Value)));
            }
        }

        foreach (var (joint, arabic) in Joints)
        {
            if (english.Split(joint, 2) is [var first, var rest])
            {
                return Clause(first) + arabic + Clause(rest);
            }
        }

        return english;
    }

    private static string StopOf(string english) => english.EndsWith('.') ? "." : "";

    /// <summary>A key's values are numbered in their order.</summary>
    private static Regex PatternOf(string key) =>
        new($"^{string.Join("(.*?)", Hole().Split(key).Select(Regex.Escape))}$",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    private static Dictionary<string, string> Read() => new ResourceManager("Arabic", typeof(Phrasebook).Assembly)
        .GetResourceSet(CultureInfo.InvariantCulture, createIfNotExists: true, tryParents: true)!
        .Cast<DictionaryEntry>()
        .ToDictionary(entry => (string)entry.Key, entry => (string)entry.Value!, StringComparer.OrdinalIgnoreCase);

    [GeneratedRegex(@"\{\d[^}]*\}")]
    private static partial Regex Hole();

    [GeneratedRegex("""(?<=\.) (?=[A-Z"'])""")]
    private static partial Regex SentenceEnd();
}
