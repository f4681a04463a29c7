using ScanStation.Forms.Designs;
using SkiaSharp;

namespace ScanStation.Forms.Tests;

/// <summary>Which page of an imported form a scan shows, and which way up, told by its print alone.</summary>
public sealed class LabPageTests : IDisposable
{
    private readonly Lab lab = new();

    public void Dispose() => lab.Dispose();

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(0, true)]
    [InlineData(3, true)]
    public void Its_print_tells_which_way_a_page_lies(int quarterTurns, bool isMirrored)
    {
        var form = new LabForm();
        lab.Import(form, form.Sheet(lab.Typesetter, writer: 0));

        lab.AssertReads(form, writer: 3, form.Sheet(lab.Typesetter, writer: 3).Turned(quarterTurns, isMirrored));
    }

    [Fact]
    public void A_bare_grid_is_read_the_way_it_was_imported_and_the_import_says_so()
    {
        var form = new LabForm { Prompts = PromptPlace.None, HasTitle = false, TopLeft = new(20, 76.5) };

        var imported = lab.Import(form, form.Sheet(lab.Typesetter, writer: 0));

        Assert.Contains("looks the same upside down", $"{Assert.Single(imported.Warnings)}");
        lab.AssertReads(form, writer: 3, form.Sheet(lab.Typesetter, writer: 3));
    }

    [Fact]
    public void The_edges_of_the_paper_are_not_taken_for_the_rules_of_a_bare_grid()
    {
        var form = new LabForm { Prompts = PromptPlace.None, HasTitle = false, TopLeft = new(20, 76.5) };
        lab.Import(form, form.Sheet(lab.Typesetter, writer: 0));
        var backing = TestForms.Cover(new MmBox(0, 0, 3, 297), SKColors.Black)
            + TestForms.Cover(new MmBox(206, 0, 4, 297), SKColors.Black);

        lab.AssertReads(form, writer: 3, form.Sheet(lab.Typesetter, writer: 3, dpi: 150, damage: backing));
    }

    [Fact]
    public void A_page_with_one_other_prompt_or_one_more_row_is_refused()
    {
        var form = new LabForm();
        var bare = new LabForm { Prompts = PromptPlace.None, HasTitle = false };
        lab.Import(form, form.Sheet(lab.Typesetter, writer: 0));
        using var otherPrompt = (form with { Words = [.. form.Words[..^1], "طعم"] }).Sheet(lab.Typesetter, writer: 1);
        Assert.StartsWith("unknown page", $"{lab.Find(otherPrompt).Problem}");

        lab.Import(bare, bare.Sheet(lab.Typesetter, writer: 0));
        using var moreRows = (bare with { Rows = 7 }).Sheet(lab.Typesetter, writer: 1);
        Assert.Null(lab.Find(moreRows).Match);
    }

    /// <summary>The dot is drawn, since some fonts have one too small to show in a photograph.</summary>
    [SkippableTheory]
    [InlineData(0.6, 1, 2)]
    [InlineData(0, null, null)]
    public void Photographed_variants_are_told_apart_by_one_dot_but_not_by_blur(double dotMm, int? first, int? second)
    {
        Needs.SlowTests();
        var plain = new LabForm();
        LabForm[] variants = [plain, plain with { More = TestForms.Cover(new(36, 53, dotMm, dotMm), SKColors.Black) }];
        var sheets = variants.SelectMany((form, v) => Enumerable.Range(1 + 3 * v, 3)
            .Select(writer => lab.Save(form.Sheet(lab.Typesetter, writer).Photographed(writer))));

        lab.Import(new ImportOrder("lab", [.. sheets], PromptsThatDifferInOneCell(), LeftToRight: true, Pages: 1));

        var found = variants.Select(form => lab.Find(form.Sheet(lab.Typesetter, writer: 9).Photographed(seed: 9)));
        Assert.Equal([first, second], found.Select(search => search.Match?.Known.Page.Variant));
    }

    [SkippableTheory]
    [InlineData(48.2, 47.8)]
    [InlineData(50, 42.6)]
    [InlineData(26, 55)]
    public void A_dot_with_no_print_beside_it_tells_variants_apart(double xMm, double yMm)
    {
        Needs.SlowTests();
        var plain = new LabForm();
        LabForm[] variants = [plain, plain with { More = TestForms.Cover(new(xMm, yMm, 0.6, 0.6), SKColors.Black) }];
        var blanks = variants.Select(form => lab.Save(form.Sheet(lab.Typesetter, writer: 0)));

        lab.Import(new ImportOrder("lab", [.. blanks], PromptsThatDifferInOneCell(), LeftToRight: true, Variants: 2));

        var found = variants.Select(form => lab.Find(form.Sheet(lab.Typesetter, writer: 9).Photographed(seed: 10)));
        Assert.Equal([1, 2], found.Select(search => search.Match?.Known.Page.Variant));
    }

    [Fact]
    public void A_page_with_no_print_but_its_grid_is_never_read_mirrored()
    {
        var form = new LabForm { Prompts = PromptPlace.None, HasTitle = false, TopLeft = new(8, 76.5) };
        lab.Import(form, form.Sheet(lab.Typesetter, writer: 0));

        using var shifted = (form with { TopLeft = new(32, 76.5) }).Sheet(lab.Typesetter, writer: 3);

        Assert.False(lab.Find(shifted).Match?.Placement.IsMirrored ?? false);
    }

    [Fact]
    public void A_stack_of_two_pages_is_not_learnt_as_one()
    {
        LabForm[] pages = [new(), new() { Words = [.. new LabForm().Words.Reverse()] }];
        var sheets = Enumerable.Range(1, 4).Select(writer => pages[writer % 2].Sheet(lab.Typesetter, writer));

        var refusal = Assert.Throws<FormException>(() => lab.Import(pages[0], [.. sheets]));

        Assert.Contains("Check the number of pages", refusal.Message);
    }

    private List<Prompt> PromptsThatDifferInOneCell()
    {
        var shared = Enumerable.Range(1, 29).Select(cell => $"ligative,{new LabForm().WordOf(cell)},\n");
        return lab.Prompts($"ligative,بح,1\nligative,بخ,2\n{string.Concat(shared)}");
    }
}
