using System.Text;
using ScanStation.Script;

namespace ScanStation.Recognition;

/// <summary>What a recogniser tells apart: one character shape, or several letters that are written as one.</summary>
internal readonly record struct Symbol(string Letters, bool JoinsPrevious, bool JoinsNext)
{
    public static Symbol Of(IReadOnlyList<Letter> letters) => new(
        string.Concat(letters.Select(letter => letter.Character)),
        letters[0].CharacterShape.JoinsPrevious,
        letters[^1].CharacterShape.JoinsNext);

    /// <summary>Writes symbols as text. A space is put only where the letters would otherwise join.</summary>
    public static string Spell(IEnumerable<Symbol> symbols)
    {
        var text = new StringBuilder();
        foreach (var symbol in symbols)
        {
            if (!symbol.JoinsPrevious && text.Length > 0 && ArabicText.Join(text[^1], symbol.Letters[0]))
            {
                text.Append(' ');
            }

            text.Append(symbol.Letters);
        }

        return text.ToString();
    }

    public override string ToString() => CharacterShape.WithJoins(Letters, JoinsPrevious, JoinsNext);
}
