using System.Text.RegularExpressions;

namespace ScanStation.Script;

/// <summary>Divides a normalised text into letters, spaces, punctuation and runs of anything else.</summary>
internal static partial class Tokeniser
{
    public static List<Token> Split(string text)
    {
        var kinds = string.Concat(text.Select(KindOf));
        var tokens = new List<Token>(text.Length);
        var letters = 0;
        foreach (var match in TokenPattern().EnumerateMatches(kinds))
        {
            var kind = kinds.AsSpan(match.Index, match.Length).Trim("MT") switch
            {
                "L" or "D" => TokenKind.Letter,
                " " => TokenKind.Space,
                "P" or "S" => TokenKind.Punctuation,
                _ => TokenKind.Other,
            };
            tokens.Add(new Token(kind, text.Substring(match.Index, match.Length), letters));
            letters += kind == TokenKind.Letter ? 1 : 0;
        }

        return tokens;
    }

    /// <summary>
    /// Letter, Digit, Separator within a number, other Punctuation, a space, Mark, Tatweel or Foreign.
    /// </summary>
    private static char KindOf(char character) => character switch
    {
        ' ' => ' ',
        '.' or ',' or ':' or '/' or '\u066B' or '\u066C' => 'S',
        Alphabet.Tatweel => 'T',
        _ when character == ArabicText.NonJoiner || ArabicText.IsVowelMark(character) => 'M',
        _ when Alphabet.Contains(character) => char.IsDigit(character) ? 'D' : 'L',
        _ => char.IsPunctuation(character) ? 'P' : 'F',
    };

    /// <summary>A foreign run takes in the numbers that run left to right with it. So does 12.5, or a date.</summary>
    [GeneratedRegex("(D+S)*D*F([FDSPM ]*[FD])?M*|D+(SD+)+|T?[LD][MT]*|.")]
    private static partial Regex TokenPattern();
}
