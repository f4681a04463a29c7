namespace ScanStation.Script.Tests;

public sealed class VerbatimTests
{
    [Theory]
    [InlineData("\"نعم\"", "\"لا", "ثم\" عاد", "\"نعم\"", "\"لا", "ثم\" عاد")]
    [InlineData("\"\"\"نعم\"\"\"", "\"لا, ثم\"", "عاد", "\"نعم\"", "لا, ثم", "عاد")]
    public void Between_tabs_a_quotation_mark_is_text_unless_a_spreadsheet_put_it_in(params string[] savedThenRead)
    {
        using var folder = new TempFolder();
        File.WriteAllLines(
            folder["labels.tsv"], ["file\ttext", .. savedThenRead[..3].Select(text => $"a.png\t{text}")]);

        Assert.Equal(savedThenRead[3..], LabelsFile.Read(folder["labels.tsv"]).Select(image => image.Text));
    }

    [Fact]
    public void A_corpus_may_be_a_table()
    {
        using var folder = new TempFolder();
        File.WriteAllLines(folder["corpus.csv"], ["text", "\"نعم, لا\"", "ثم عاد"]);

        Assert.Equal(["نعم, لا", "ثم عاد"], Corpus.Read(folder["corpus.csv"]).Texts);
    }

    [Theory]
    [InlineData("عَلِمَ", "عَلِمَ", "BME")]
    [InlineData("عـــلم", "علم", "BME")]
    [InlineData("ـعـ", "ـعـ", "M")]
    [InlineData("بــ", "بـ", "B")]
    [InlineData("\u200Dع\u200D", "ـعـ", "M")]
    [InlineData("ﻌ", "ـعـ", "M")]
    [InlineData("ـا", "ـا", "E")]
    [InlineData("کتاب\u200Cها", "کتاب\u200Cها", "BMEABE")]
    [InlineData("\u200Cبح\u200C \u200F", "بح", "BE")]
    public void A_label_keeps_what_a_writer_would_write(string typed, string label, string shapes)
    {
        var text = ArabicText.Parse(typed);

        Assert.Equal((label, shapes), (text.Text, string.Concat(text.Letters.Select(letter => $"{letter.Shape}"[0]))));
        Assert.Single(text.Words);
    }

    [Theory]
    [InlineData("ﺻﺨﺮ", "غليظ", "")]
    [InlineData("غليظ", "ﺮﺨﺻ", "reverse order")]
    [InlineData("غليظ", "غلیظ", "Persian")]
    public void Slips_of_pasting_are_refused(string first, string second, string cause)
    {
        var fault = TypedTexts.FirstFault([first, second]);

        Assert.Equal(cause is "" ? null : 1, fault?.Index);
        Assert.Contains(cause, $"{fault?.Fault}");
    }
}
