using ScanStation.Script;

namespace ScanStation.Dataset.Exports.Selection;

/// <summary>One symbol of a label: a letter, a ligature, a space, a punctuation mark or a run of other text.</summary>
/// <param name="Letters">Numbered within the sample's text. Empty for all but a letter or a ligature.</param>
internal sealed record Unit(string Text, IReadOnlyList<Letter> Letters, TokenKind Kind = TokenKind.Letter)
{
    /// <summary>An ASCII name that suits folders and HTK: Baa_M, Laam_B_Alif_E, Space, Mark060C, Other.</summary>
    public string Label => Kind switch
    {
        TokenKind.Letter => string.Join('_', Letters.Select(letter => letter.CharacterShape.Label)),
        TokenKind.Punctuation => $"Mark{(int)Text[0]:X4}",
        _ => $"{Kind}",
    };

    /// <summary>As they lie on the paper: against the reading order, but for the digits of a number.</summary>
    public static List<Unit> FromTheLeft(IEnumerable<Unit> units)
    {
        var (placed, digits) = (new List<Unit>(), 0);
        foreach (var unit in units)
        {
            var isDigit = unit.Kind == TokenKind.Letter && char.IsDigit(unit.Text[0]);
            placed.Insert(isDigit ? digits : 0, unit);
            digits = isDigit ? digits + 1 : 0;
        }

        return placed;
    }

    /// <summary>The units of a part of a sample's text, in reading order.</summary>
    /// <param name="letters">The part's letters.</param>
    /// <param name="ligated">The numbers of the letters that form a ligature with the next.</param>
    public static List<Unit> Of(string text, IReadOnlyList<Letter> letters, IReadOnlySet<int> ligated)
    {
        var units = new List<Unit>();
        foreach (var token in Tokeniser.Split(text))
        {
            if (token.Kind != TokenKind.Letter)
            {
                units.Add(new Unit(token.Text, [], token.Kind));
                continue;
            }

            var letter = letters[token.LettersBefore];
            if (ligated.Contains(letter.Number - 1) && units is [.., { Letters.Count: > 0 } last])
            {
                units[^1] = new Unit(last.Text + token.Text, [.. last.Letters, letter]);
            }
            else
            {
                units.Add(new Unit(token.Text, [letter]));
            }
        }

        return units;
    }
}
