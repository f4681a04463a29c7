using System.Collections.Concurrent;
using System.Globalization;
using System.Text;

namespace ScanStation.Script;

/// <summary>Turns text, as people type and paste it, into words, sub-words and shaped letters.</summary>
internal static class ArabicText
{
    private const string AlefMaksuraWithHamza = "\u0649\u0654";
    private const int MostRemembered = 2_000;

    /// <summary>Every writer of a form has the same few prompts.</summary>
    private static readonly ConcurrentDictionary<string, ParsedText> Parsed = [];

    /// <summary>
    /// Gives composed base letters with single spaces between words. Presentation forms are unfolded; tatweel, vowel
    /// marks and invisible characters are dropped. Punctuation, digits and other scripts stay.
    /// </summary>
    public static string Normalize(string text)
    {
        var kept = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes().SelectMany(Unfold).Where(IsWritten))
        {
            kept.Append(Rune.IsWhiteSpace(rune) ? " " : rune.ToString());
        }

        // Unicode composes Yeh with a hamza but not Alef Maksura, though the two look the same.
        var composed = Composed(kept.ToString()).Replace(AlefMaksuraWithHamza, "ئ", StringComparison.Ordinal);
        return string.Join(' ', composed.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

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
        var normal = Normalize(text);
        var tokens = Tokeniser.Split(normal);
        var words = new List<Word>();
        for (var start = 0; start < tokens.Count;)
        {
            var run = tokens.Skip(start).TakeWhile(token => token.Kind == TokenKind.Letter);
            var letters = string.Concat(run.Select(token => token.Text));
            if (letters.Length > 0)
            {
                words.Add(ShapeWord(letters, tokens[start].LettersBefore));
            }

            start += Math.Max(letters.Length, 1);
        }

        return new ParsedText(normal, words, tokens);
    }

    /// <summary>Where a text should be Arabic, another letter is a slip of the keyboard.</summary>
    /// <exception cref="ScriptException">It holds a letter that is not one of the 36.</exception>
    public static void CheckArabic(string text)
    {
        foreach (var rune in text.EnumerateRunes().Where(Rune.IsLetter))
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
        UnicodeCategory.Format => false,
        UnicodeCategory.Control => Rune.IsWhiteSpace(rune),
        UnicodeCategory.NonSpacingMark => !IsVowelMark(rune),
        _ => rune.Value != Alphabet.Tatweel,
    };

    /// <summary>Every Arabic combining mark but the madda and the two hamzas, which make other letters.</summary>
    private static bool IsVowelMark(Rune mark) =>
        mark.Value is (>= 0x0610 and <= 0x06FF or >= 0x0898 and <= 0x08FF) and not (>= 0x0653 and <= 0x0655);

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

    private static Word ShapeWord(string word, int lettersBefore)
    {
        var subWords = new List<SubWord>();
        var joined = new List<Letter>();
        for (var i = 0; i < word.Length; i++)
        {
            var joinsNext = i + 1 < word.Length && Join(word[i], word[i + 1]);
            var shape = (JoinsPrevious: joined.Count > 0, joinsNext) switch
            {
                (false, false) => Shape.Alone,
                (false, true) => Shape.Beginning,
                (true, true) => Shape.Middle,
                (true, false) => Shape.End,
            };
            joined.Add(new Letter(word[i], shape, lettersBefore + i + 1));
            if (!joinsNext)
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
