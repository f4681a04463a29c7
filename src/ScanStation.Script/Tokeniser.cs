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
            var kind = (match.Length, kinds[match.Index]) switch
            {
                (1, 'L' or 'D') => TokenKind.Letter,
                (1, ' ') => TokenKind.Space,
                (1, 'P' or 'S') => TokenKind.Punctuation,
                _ => TokenKind.Other,
            };
            tokens.Add(new Token(kind, text.Substring(match.Index, match.Length), letters));
            letters += kind == TokenKind.Letter ? 1 : 0;
        }

        return tokens;
    }

    /// <summary>Letter, Digit, Separator within a number, other Punctuation, a space, or Foreign.</summary>
    private static char KindOf(char character) => character switch
    {
        ' ' => ' ',
        '.' or ',' or ':' or '/' or '\u066B' or '\u066C' => 'S',
        _ when Alphabet.Contains(character) => char.IsDigit(character) ? 'D' : 'L',
        _ => char.IsPunctuation(character) ? 'P' : 'F',
    };

    /// <summary>A foreign run takes in the numbers that run left to right with it. So does 12.5, or a date.</summary>
    [GeneratedRegex("(D+S)*D*F([FDSP ]*[FD])?|D+(SD+)+|.")]
    private static partial Regex TokenPattern();
}
