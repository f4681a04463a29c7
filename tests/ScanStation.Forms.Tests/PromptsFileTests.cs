using System.Text;
using ClosedXML.Excel;
using CsCheck;
using ScanStation.Forms.Printing;
using ScanStation.Script;

namespace ScanStation.Forms.Tests;

public sealed class PromptsFileTests : IDisposable
{
    private const string Seed = "0N0XIzNsQ0O2";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(65001, false, ",")]
    [InlineData(65001, true, ";")]
    [InlineData(1256, false, ";")]
    [InlineData(1200, true, "\t")]
    [InlineData(1201, true, ",")]
    public void Text_is_read_as_Excel_and_Notepad_save_it(int codePage, bool withMark, string delimiter)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var text =
            "استمارة الخط\r\n\r\n Text #PART\r\nبح#Ligative\r\n#\r\n\"قال, ثم كتب\"#UNLIGATIVE\r\nع #isolated\r\n";
        File.WriteAllBytes(
            folder["p.csv"],
            [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.Replace("#", delimiter))]);

        var prompts = PromptsFile.ReadSet(folder["p.csv"]);

        Assert.Equal(["بح"], Assert.Single(prompts.LigativeVariants));
        Assert.Equal(["قال, ثم كتب"], prompts.Unligative);
        Assert.Equal(["ع"], prompts.Isolated);
    }

    [Theory]
    [InlineData(1200)]
    [InlineData(1201)]
    [InlineData(720)]
    [InlineData(28596)]
    public void Text_in_an_encoding_that_cannot_be_told_is_refused(int codePage)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        File.WriteAllBytes(folder["p.csv"], encoding.GetBytes("part,text\nunligative,قال ثم كتب\nisolated,ع\n"));

        var error = Assert.Throws<ScriptException>(() => PromptsFile.ReadSet(folder["p.csv"]));

        Assert.Contains("encoding", error.Message);
    }

    [Fact]
    public void A_workbook_is_read_from_the_sheet_that_has_the_columns()
    {
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Notes").Cell("A1").Value = "Nothing here";
        object[][] rows =
            [["Part", "Text", "Variant"], ["ligative", "ﺑﺢ", 1], ["ligative", "بخ", 2], ["ligative", "لا", ""]];
        workbook.AddWorksheet("Prompts").Cell("B3").InsertData(rows);
        workbook.SaveAs(folder["p.xlsx"]);

        Assert.Equal([["بح", "لا"], ["بخ", "لا"]], PromptsFile.ReadSet(folder["p.xlsx"]).LigativeVariants);
    }

    [Theory]
    [InlineData("part,text\nligative,بح\n\nlig,بح", "row 4: the part 'lig'")]
    [InlineData("part,text\nligative,.!", "row 2: its text has no letters or digits")]
    [InlineData("part,text\nligative,???", "row 2: its letters were saved as question marks")]
    [InlineData("part,text\nligative,", "row 2: its text has no letters")]
    [InlineData("part,text\nunligative,قال, ثم كتب", "row 2: it has more values")]
    [InlineData("part,text\nligative,\"بح\nligative,لم\n", "row 2: a quotation mark is never closed")]
    [InlineData("part,text,variant\nligative,بح,3", "skips a variant")]
    [InlineData("kind,words\nligative,بح", "no header row with the columns 'part' and 'text'")]
    [InlineData("part,text\n", "has 0 prompts")]
    public void An_error_names_the_row_and_the_cause(string text, string expected)
    {
        File.WriteAllText(folder["p.csv"], text);

        Assert.Contains(expected, Assert.Throws<ScriptException>(() => PromptsFile.ReadSet(folder["p.csv"])).Message);
    }

    [Fact]
    public void Any_bytes_give_prompts_or_a_message()
    {
        string[] parts =
        [
            "part", "text", "variant", "ligative", "choice", "بح",
            ",", ";", "\t", "\"", "\n", "\r", "1", "\0", "PK\x03\x04",
        ];
        var tails = Gen.OneOf(Gen.OneOfConst(parts).Select(Encoding.UTF8.GetBytes), Gen.Byte.Array[1]).Array[0, 30];
        Gen.Select(Gen.OneOfConst("", "part,text\n"), tails).Sample(
            (head, tail) =>
            {
                File.WriteAllBytes(
                    folder["p.csv"], [.. Encoding.UTF8.GetBytes(head), .. tail.SelectMany(bytes => bytes)]);
                var error = Record.Exception(() => PromptsFile.ReadSet(folder["p.csv"]));
                Assert.True(error is null or ScriptException, error?.ToString());
            },
            seed: Seed,
            iter: 500,
            threads: 1);
    }

    [Fact]
    public void Labels_name_files_beside_their_list_with_either_slash()
    {
        File.WriteAllText(folder["labels.tsv"], "File\tText\tWriter\nimages\\a.png\tقال, \"نعم\"\tw1\nb.png\tبـح\t\n");

        var images = LabelsFile.Read(folder["labels.tsv"]);

        Assert.Equal(
            [(folder["images/a.png"], "قال, \"نعم\"", "w1"), (folder["b.png"], "بح", null)],
            images.Select(image => (image.Path, image.Text, image.Writer)));
    }

    [SkippableTheory]
    [InlineData("vowels", "عَلِمَ|عِلْمٌ|عَلَّمَ|شكراً|WiFi")]
    [InlineData("zwnj", "کتاب\u200Cها|می\u200Cروم")]
    [InlineData("joined-shapes", "١٤٤٥هـ|ـعـ|بـ|ـعـ|ـعـ")]
    [InlineData("date-prompt", "صخر|١٤/٠٣/٢٠٢٤|١٢٫٥|٢٥٪")]
    [InlineData("arabic-variant", "بحر|صخر")]
    public void Prompts_are_printed_as_they_were_pasted(string file, string texts)
    {
        using var typesetter = new Typesetter();

        var design = new PrintedDesign("own", PromptsFile.ReadSet(Needs.Shared($"data/awkward/{file}.csv")), typesetter)
            .Design;

        Assert.Equal(
            texts.Normalize(), string.Join('|', design.Pages.SelectMany(page => page.Cells).Select(cell => cell.Text)));
    }
}
