namespace ScanStation.Script.Tests;

public sealed class TokeniserTests
{
    [Theory]
    [InlineData("عام ٢٠٢٤", "عام٢٠٢٤", "")]
    [InlineData("ٱب 7 ۴", "ٱب7۴", "")]
    [InlineData("پاکستان ہے", "پاکستانہے", "")]
    [InlineData("في New York, 2 اليوم", "فياليوم", "New York, 2")]
    [InlineData("في 12.5 يوم", "فييوم", "12.5")]
    public void Digits_and_persian_letters_are_letters_and_any_other_run_is_one_unit(
        string text, string letters, string others)
    {
        var parsed = ArabicText.Parse(text);

        Assert.Equal(letters, string.Concat(parsed.Letters.Select(letter => letter.Character)));
        Assert.Equal(others, string.Join('|', parsed.Others.Select(other => other.Text)));
        Assert.Equal(text, string.Concat(parsed.Tokens.Select(token => token.Text)));
        Assert.False(parsed.IsLucidah);
    }
}
