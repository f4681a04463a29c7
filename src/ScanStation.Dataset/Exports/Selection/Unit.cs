using ScanStation.Script;

namespace ScanStation.Dataset.Exports.Selection;

/// <summary>One symbol of a label: a letter, a ligature, a space or a punctuation mark.</summary>
/// <param name="Letters">Numbered within the sample's text. Empty for a space or a mark.</param>
internal sealed record Unit(string Text, IReadOnlyList<Letter> Letters)
{
    /// <summary>An ASCII name that suits folders and HTK: Baa_M, Laam_B_Alif_E, Space, Mark060C.</summary>
    public string Label => Letters.Count > 0 ? string.Join('_', Letters.Select(letter => letter.CharacterShape.Label))
        : Text == " " ? "Space"
        : $"Mark{(int)Text[0]:X4}";

    /// <summary>The units of a part of a sample's text, in reading order.</summary>
    /// <param name="letters">The part's letters.</param>
    /// <param name="ligated">The numbers of the letters that form a ligature with the next.</param>
    public static List<Unit> Of(string text, IReadOnlyList<Letter> letters, IReadOnlySet<int> ligated)
    {
        var units = new List<Unit>();
        var next = 0;
        foreach (var character in text)
        {
            if (!Alphabet.Contains(character))
            {
                units.Add(new Unit($"{character}", []));
                continue;
            }

            var letter = letters[next++];
            if (ligated.Contains(letter.Number - 1) && units is [.., { Letters.Count: > 0 } last])
            {
                units[^1] = new Unit(last.Text + character, [.. last.Letters, letter]);
            }
            else
            {
                units.Add(new Unit($"{character}", [letter]));
            }
        }

        return units;
    }
}
