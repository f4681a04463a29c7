using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ScanStation.Script;

/// <summary>Turns text, as people type and paste it, into words, sub-words and shaped letters.</summary>
internal static partial class ArabicText
{
    public const char NonJoiner = '\u200C';

    private const string AlefMaksuraWithHamza = "\u0649\u0654";
    private const int MostRemembered = 2_000;

    /// <summary>Every writer of a form has the same few prompts.</summary>
    private static readonly ConcurrentDictionary<string, ParsedText> Parsed = [];

    /// <summary>
    /// A label: composed letters with single spaces between words, and all that a writer would write. Presentation
    /// forms are unfolded. A tatweel stays only at the edge of a word, where it asks for a joined shape.
    /// </summary>
    public static string Verbatim(string text)
    {
        var kept = new StringBuilder(text.Length);
        foreach (var rune in WithLoneShapesJoined(text).EnumerateRunes().SelectMany(Unfold).Where(IsWritten))
        {
            kept.Append(Rune.IsWhiteSpace(rune) ? " " : rune.ToString());
        }

        var joined = IdleJoiner().Replace(ArabicJoiner().Replace(kept.ToString(), $"{Alphabet.Tatweel}"), "");

        // Unicode composes Yeh with a hamza but not Alef Maksura, though the two look the same.
        var composed = Composed(joined).Replace(AlefMaksuraWithHamza, "ئ", StringComparison.Ordinal);
        return string.Join(' ', composed.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>For comparing: as <see cref="Verbatim"/>, but without vowel marks, tatweel and joiners.</summary>
    public static string Normalize(string text) =>
        Verbatim(string.Concat(WithoutMarks(Verbatim(text)).Where(
            character => character is not (Alphabet.Tatweel or NonJoiner or '\u200D'))));

    public static string WithoutMarks(string text) => string.Concat(text.Where(character => !IsVowelMark(character)));

    /// <summary>Every Arabic combining mark but the madda and the two hamzas, which make other letters.</summary>
    public static bool IsVowelMark(char mark) =>
        mark is (>= '\u0610' and <= '\u06FF' or >= '\u0898' and <= '\u08FF') and not (>= '\u0653' and <= '\u0655')
        && char.GetUnicodeCategory(mark) == UnicodeCategory.NonSpacingMark;

    /// <summary>Normalises the text and shapes its letters.</summary>
    public static ParsedText Parse(string text)
    {
        if (Parsed.TryGetValue(text, out var known))
        {
            return known;
        }

        if (Parsed.Count >= MostRemembered)
        {
            Parsed.Clear();
        }

        return Parsed[text] = ParseAnew(text);
    }

    private static ParsedText ParseAnew(string text)
    {
        var normal = Verbatim(text);
        var tokens = Tokeniser.Split(normal);
        var words = new List<Word>();
        for (var start = 0; start < tokens.Count;)
        {
            List<Token> letters = [.. tokens.Skip(start).TakeWhile(token => token.Kind == TokenKind.Letter)];
            if (letters.Count > 0)
            {
                words.Add(ShapeWord(letters));
            }

            start += Math.Max(letters.Count, 1);
        }

        return new ParsedText(normal, words, tokens);
    }

    /// <summary>Where a text should be Arabic, another letter is a slip of the keyboard.</summary>
    /// <exception cref="ScriptException">It holds a letter that is not one of the 36.</exception>
    public static void CheckArabic(string text)
    {
        foreach (var rune in Normalize(text).EnumerateRunes().Where(Rune.IsLetter))
        {
            if (!rune.IsBmp || !Alphabet.IsLucidah((char)rune.Value))
            {
                throw Refusal(rune, text);
            }
        }
    }

    /// <summary>Unicode would take some letters of other scripts apart, though a lab has typed each as one.</summary>
    private static string Composed(string text)
    {
        const char firstTakenApart = '\u0958';
        var (composed, start) = (new StringBuilder(text.Length), 0);
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] >= firstTakenApart && char.IsLetter(text[i]) && text[i].ToString().Normalize().Length > 1)
            {
                composed.Append(text[start..i].Normalize()).Append(text[i]);
                start = i + 1;
            }
        }

        return composed.Append(text[start..].Normalize()).ToString();
    }

    private static IEnumerable<Rune> Unfold(Rune rune)
    {
        // The runtime refuses to normalise U+FFFE, and on a Windows without ICU any of Unicode's non-characters.
        if (rune.Value is >= 0xFDD0 and <= 0xFDEF || (rune.Value & 0xFFFE) == 0xFFFE)
        {
            return [Rune.ReplacementChar];
        }

        if (rune.Value is not (>= 0xFB50 and <= 0xFDFF or >= 0xFE70 and <= 0xFEFC))
        {
            return [rune];
        }

        // A free-standing vowel mark unfolds to a space and the mark. That space is no word break.
        return rune.ToString().Normalize(NormalizationForm.FormKC).TrimStart(' ').EnumerateRunes();
    }

    private static bool IsWritten(Rune rune) => Rune.GetUnicodeCategory(rune) switch
    {
        UnicodeCategory.Format => rune.Value is NonJoiner or '\u200D',
        UnicodeCategory.Control => Rune.IsWhiteSpace(rune),
        _ => true,
    };

    /// <summary>A presentation form that stands alone, such as ﻌ, names a shape.</summary>
    private static string WithLoneShapesJoined(string text) =>
        text.Trim() is [var form] && PresentationForms.ShapeOf(form) is { } shape ? $"{shape}" : text;

    /// <summary>In Arabic, a zero-width joiner asks for what a tatweel does.</summary>
    [GeneratedRegex(@"(?<=\p{IsArabic})\u200D|\u200D(?=\p{IsArabic})")]
    private static partial Regex ArabicJoiner();

    /// <summary>A tatweel that only stretches a word or joins nothing, and a joiner at the edge of a word.</summary>
    [GeneratedRegex(
        """
        (?<= [\p{L}-[ـ]] [\p{M}ـ]* ) ـ (?= [\p{M}ـ]* [\p{L}-[ـ]] )
        | (?<=ـ) ـ
        | (?<! [\p{L}\p{M}] ) ـ+ (?! [\p{L}\p{M}] )
        | (?<! [\p{L}\p{M}] ) [\u200C\u200D] | [\u200C\u200D] (?! [\p{L}\p{M}] )
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex IdleJoiner();

    private static ScriptException Refusal(Rune foreign, string text)
    {
        var advice = foreign.Value switch
        {
            0x06CC => Say.PersianYeh,
            0x06A9 => Say.PersianKaf,
            0x06BE or 0x06C1 or 0x06D5 => Say.LooksLikeHeh,
            0x0671 => Say.AlefWasla,
            _ => Say.RemoveCharacter,
        };
        return new ScriptException(Say.ForeignCharacter(foreign, foreign.Value, text, advice));
    }

    private static Word ShapeWord(List<Token> word)
    {
        var subWords = new List<SubWord>();
        var joined = new List<Letter>();
        for (var i = 0; i < word.Count; i++)
        {
            var (character, spelling) = (word[i].Character, word[i].Text);
            var joinsNext = i + 1 < word.Count
                ? Join(character, word[i + 1].Character) && !spelling.Contains(NonJoiner, StringComparison.Ordinal)
                : Join(character, 'ب') && spelling.LastIndexOf(Alphabet.Tatweel) > 0;
            var joinsPrevious = joined.Count > 0 || (spelling[0] == Alphabet.Tatweel && Join('ب', character));
            var shape = (joinsPrevious, joinsNext) switch
            {
                (false, false) => Shape.Alone,
                (false, true) => Shape.Beginning,
                (true, true) => Shape.Middle,
                (true, false) => Shape.End,
            };
            joined.Add(new Letter(character, shape, word[i].LettersBefore + 1));
            if (!joinsNext || i + 1 == word.Count)
            {
                subWords.Add(new SubWord(joined));
                joined = [];
            }
        }

        return new Word(subWords);
    }

    /// <summary>Whether two characters are joined when one follows the other in a word.</summary>
    public static bool Join(char first, char second) =>
        Alphabet.Of(first).Joining == Joining.Both && Alphabet.Of(second).Joining != Joining.None;
}
