namespace ScanStation.Script.Tests;

public class LigativesTests
{
    [Theory]
    [InlineData("سلام", "ـلا Obligatory")]
    [InlineData("لآ", "لآ Obligatory")]
    [InlineData("محمد", "محـ Omni, ـحمـ Omni")]
    [InlineData("نهر", "نهـ Omni, ـهر Partio")]
    [InlineData("به", "")]
    [InlineData("في", "في Partio")]
    [InlineData("بر", "")]
    [InlineData("كبير", "ـير Partio")]
    [InlineData("رحل", "")]
    public void Pairs_are_found_with_their_kind(string text, string expected)
    {
        var found = Ligatives.In(ArabicText.Parse(text)).Select(pair => $"{pair.Bigram} {pair.Kind}");

        Assert.Equal(expected, string.Join(", ", found));
    }

    [Fact]
    public void A_users_table_replaces_the_built_in_one_and_covers_whole_dotless_groups()
    {
        var table = PartioTable.Parse("\uFEFF# mine\r\n\r\nت;b;daal;e # a tooth, then Dal\r\n");

        var found = Ligatives.In(ArabicText.Parse("في يذ بيد"), table);

        Assert.Equal("يذ", Assert.Single(found).Bigram.ToString());
    }

    [Theory]
    [InlineData("Baa BM Yaa", "write a letter, its shapes")]
    [InlineData("Beh BM Yaa E", "'Beh' is neither")]
    [InlineData("Baa E Yaa E", "must be B, M or BM")]
    [InlineData("Daal B Yaa E", "'Daal' has no B shape")]
    public void A_bad_row_is_named_with_its_cause(string row, string cause)
    {
        var error = Assert.Throws<ScriptException>(() => PartioTable.Parse($"# mine\n{row}"));

        Assert.StartsWith("Row 2 ", error.Message);
        Assert.Contains(cause, error.Message);
    }
}
