using CsCheck;

namespace ScanStation.Script.Tests;

public class ArabicTextTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    private static readonly Gen<string> PlainText = Gen
        .OneOfConst([.. Alphabet.Characters.Select(character => character.Value)])
        .Array[1, 7].Select(letters => new string(letters))
        .Array[1, 4].Select(words => string.Join(' ', words));

    [Theory]
    [InlineData("\uFEE3\uFEA4\uFEE4\uFEAA", "محمد")]
    [InlineData("\uFEF7\uFEE5", "لأن")]
    [InlineData("\uFDF2", "الله")]
    [InlineData("كتـــاب", "كتاب")]
    [InlineData("مُدَرِّسٌ", "مدرس")]
    [InlineData("ب\uFE76ت", "بت")]
    [InlineData("\uFEFF\u200Fباب\u202C", "باب")]
    [InlineData("سا\u064E\u0654ل ا\u0653 ا\u0655 و\u0654 ي\u0654 ى\u0654", "سأل آ إ ؤ ئ ئ")]
    [InlineData(" باب\u00A0\t بيت\r\n", "باب بيت")]
    [InlineData("باب، 12 cafe\u0301 ½", "باب، 12 café ½")]
    public void Pasted_text_becomes_base_letters(string pasted, string expected)
    {
        Assert.Equal(expected, ArabicText.Normalize(pasted));
    }

    [Theory]
    [InlineData("مدرسة", "BE A BE")]
    [InlineData("شيء", "BE A")]
    [InlineData("مسئول", "BMME A")]
    [InlineData("لا", "BE")]
    [InlineData("ب.ب", "A A")]
    public void Letters_take_their_shape_from_their_sub_word(string text, string expected)
    {
        var shapes = ArabicText.Parse(text).SubWords
            .Select(subWord => string.Concat(subWord.Letters.Select(letter => letter.Shape.ToString()[0])));

        Assert.Equal(expected, string.Join(' ', shapes));
    }

    [Fact]
    public void Punctuation_keeps_its_place_and_is_not_numbered()
    {
        var text = ArabicText.Parse("نعم، لا .");

        Assert.Equal(["نعم", "لا"], text.Words.Select(word => word.Text));
        Assert.Equal([4, 5], text.Words[1].Letters.Select(letter => letter.Number));
        Assert.Equal([("،", 3), (".", 5)], text.Punctuation.Select(mark => (mark.Text, mark.LettersBefore)));
    }

    [Theory]
    [InlineData("پدر", "'پ' (U+067E)")]
    [InlineData("عل\u06CC", "Persian Yeh")]
    [InlineData("باب x", "'x' (U+0078)")]
    [InlineData("باب 𐐀", "U+10400")]
    public void Where_only_arabic_will_do_another_letter_is_named(string text, string expected)
    {
        Assert.Contains(expected, Assert.Throws<ScriptException>(() => ArabicText.CheckArabic(text)).Message);
        Assert.False(ArabicText.Parse(text).IsLucidah);
    }

    [Fact]
    public void Decoration_never_changes_the_letters()
    {
        var decoration = Gen.OneOfConst("", "\u0640", "\u064E", "\u0651\u064F", "\u200F", "\u200D", "\u0670");

        ForAll(Gen.Select(PlainText, decoration.Array[40]), sample =>
        {
            var (text, extras) = sample;
            var pasted = string.Concat(text.Zip(extras, (letter, extra) => letter + extra));
            Assert.Equal(text, ArabicText.Normalize(pasted.Normalize(System.Text.NormalizationForm.FormD)));
        });
    }

    [Fact]
    public void Any_text_is_normalised_once_and_for_all()
    {
        var character = Gen.OneOf(Gen.Char, Gen.Char['\u0600', '\u06FF'], Gen.Char['\uFB50', '\uFFFF'], Gen.Const(' '));

        ForAll(Gen.String[character, 0, 20], text =>
        {
            var normal = ArabicText.Normalize(text);
            Assert.Equal(normal, ArabicText.Normalize(normal));
        });
    }

    [Fact]
    public void Parsing_keeps_every_letter_in_a_shape_that_exists_and_meets_its_neighbour()
    {
        ForAll(PlainText, text =>
        {
            var parsed = ArabicText.Parse(text);
            var shapes = parsed.Letters.Select(letter => letter.CharacterShape).ToList();

            Assert.Equal(text, string.Join(' ', parsed.Words.Select(word => word.Text)));
            Assert.Equal(Enumerable.Range(1, shapes.Count), parsed.Letters.Select(letter => letter.Number));
            Assert.All(shapes, shape => Assert.Contains(shape, Alphabet.Shapes));
            Assert.Equal(
                shapes.SkipLast(1).Select(shape => shape.JoinsNext),
                shapes.Skip(1).Select(shape => shape.JoinsPrevious));
        });
    }

    /// <summary>CsCheck's own seed fixes only the first case, so all cases are drawn from one seeded stream.</summary>
    private static void ForAll<T>(Gen<T> generator, Action<T> check)
    {
        var random = PCG.Parse(Seed);
        for (var i = 0; i < 2000; i++)
        {
            check(generator.Generate(random, null, out _));
        }
    }

    [Fact]
    public void A_letter_of_another_script_is_not_taken_apart() =>
        Assert.Equal("\u09DF\u09BE \u0622", ArabicText.Normalize("\u09DF\u09BE \u0627\u0653"));
}
