using ScanStation.Forms;
using ScanStation.Script;
using ScanStation.Store;
using ScanStation.TestStations;

namespace ScanStation.Intake.Tests;

/// <summary>One prompt that is written badly says nothing about its page, however often it is asked.</summary>
public sealed class RepeatedPromptTests : IDisposable
{
    private static readonly string[] Words =
        [.. Enumerable.Repeat<string[]>(["جحجج", "حححح", "سرور"], 5).SelectMany(row => row)];

    private readonly TestStation test = new(new PromptSet([Words], [], []));

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_writer_who_never_dots_one_letter_has_those_cells_flagged_and_the_page_accepted()
    {
        var summary = test.Feed(Undotted(test.NewForm().Writer));

        Assert.Equal(1, summary.Accepted);
        Assert.InRange(summary.FlaggedSamples, 5, 10);
    }

    [Fact]
    public void An_import_warns_of_it_and_is_not_refused() =>
        Assert.Contains(Import(Words).Warnings, warning => $"{warning}".Contains("جحجج"));

    [Fact]
    public void An_import_whose_prompts_are_all_shifted_is_refused()
    {
        var refusal = Assert.Throws<FormException>(() => Import([.. Words[1..], Words[0]]));

        Assert.Contains("is not their prompt", refusal.Message);
    }

    private ImportResult Import(string[] prompts)
    {
        File.WriteAllLines(test.Folder["prompts.csv"], ["part,text", .. prompts.Select(text => $"ligative,{text}")]);
        var sheets = Enumerable.Range(0, 3)
            .Select(_ => test.Save(Undotted(test.WriterOf(new Form("", Variant: 1, HasCode: false)))));
        var order = new ImportOrder("lab", [.. sheets], PromptsFile.Read(test.Folder["prompts.csv"]), Pages: 1);
        return new DesignImporter(test.Station).Import(order);
    }

    private ColourImage Undotted(SyntheticWriter writer)
    {
        foreach (var cell in test.Printed.Design.Pages[0].Cells)
        {
            writer.Writes[cell.Id] = cell.Text.Replace('ج', 'ح');
        }

        return writer.Scan(1, dpi: 200);
    }
}
