using ScanStation.Handwriting.Checks;
using ScanStation.Handwriting.Model.Glyphs;
using ScanStation.Script;

namespace ScanStation.Handwriting.Fitting;

internal enum SlipKind
{
    Dots,
    Body,
    Fewer,
    More,

    /// <summary>Another word altogether.</summary>
    Other,
}

/// <summary>Makes the wrong texts that the verdict learns to tell from the right one.</summary>
internal static class Slips
{
    /// <summary>
    /// A word with one letter's dots or body changed, or a letter fewer or more; null if it has no such slip.
    /// </summary>
    /// <param name="vocabulary">The words that may stand in its place.</param>
    public static string? Of(Word word, SlipKind kind, IReadOnlyList<Word> vocabulary, Random random)
    {
        if (kind == SlipKind.Other)
        {
            var others = vocabulary
                .Where(other => Math.Abs(other.Letters.Count - word.Letters.Count) <= 1 && other.Text != word.Text)
                .ToList();
            return word.Letters.Count > 1 && others.Count > 0 ? others[random.Next(others.Count)].Text : null;
        }

        var (text, letters) = (word.Text, word.Letters);
        IEnumerable<string> InPlaceOf(Letter letter)
        {
            var glyph = new Glyph(letter, Alef: null, Word: 0);
            var others = LikelySlips.Of(glyph).Bodies.Select(other => other.Letter.Character).Where(char.IsLetter);
            return kind switch
            {
                SlipKind.Dots => DotRivals.TwinsOf(glyph).Select(twin => twin.Text),
                SlipKind.Body =>
                    others.Where(other => Alphabet.Of(other).Joining == Alphabet.Of(letter.Character).Joining)
                        .Select(other => $"{other}"),
                SlipKind.Fewer => letters.Count > 1 ? [""] : [],
                _ when letter == letters[^1] && random.Next(2) == 0 =>
                    others.Select(other => $"{letter.Character}{other}"),
                _ => others.Select(other => $"{other}{letter.Character}"),
            };
        }

        var ways = letters.Select((letter, i) => (Place: i, Others: InPlaceOf(letter).ToList()))
            .Where(way => way.Others.Count > 0).ToList();
        if (ways.Count == 0)
        {
            return null;
        }

        var (place, choices) = ways[random.Next(ways.Count)];
        return text[..place] + choices[random.Next(choices.Count)] + text[(place + 1)..];
    }
}
