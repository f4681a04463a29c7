namespace ScanStation.Script.Tests;

public class CoverageTests
{
    private static readonly PromptSet BuiltIn = LucidahPrompts.Default;

    [Fact]
    public void The_built_in_prompts_lack_nothing()
    {
        var coverage = Coverage.Of(BuiltIn);

        Assert.Equal(12, coverage.Variants);
        Assert.Empty(coverage.MissingShapes);
        Assert.Empty(coverage.MissingLigativesPerForm);
        Assert.Empty(coverage.MissingLigativesPerSet);
        Assert.Empty(coverage.UnwantedLigatives);
    }

    [Fact]
    public void A_prompt_removed_from_one_variant_is_noticed_on_that_form()
    {
        var coverage = Coverage.Of(Without("لم", variant => variant == 3));

        Assert.Equal([new MissingLigative(3, "لم")], coverage.MissingLigativesPerForm);
        Assert.Empty(coverage.MissingLigativesPerSet);
    }

    [Fact]
    public void A_prompt_removed_from_every_variant_is_noticed_in_the_set()
    {
        Assert.Equal(["ظخ"], Coverage.Of(Without("ظخ", _ => true)).MissingLigativesPerSet);
    }

    [Fact]
    public void A_removed_isolated_character_is_noticed()
    {
        var coverage = Coverage.Of(BuiltIn with { Isolated = [.. BuiltIn.Isolated.Except(["ظ"])] });

        Assert.Equal(["ظ"], coverage.MissingShapes);
    }

    [Fact]
    public void Partio_ligatives_in_the_sentences_are_named_once_with_their_words_and_other_kinds_are_not()
    {
        var coverage = Coverage.Of(new PromptSet([], ["لا لحم في بيت كبير.", "في"], []));

        Assert.Equal([new("في", "في"), new("كبير", "ـير")], coverage.UnwantedLigatives);
    }

    [Fact]
    public void A_design_without_a_ligative_part_lacks_every_ligative()
    {
        var coverage = Coverage.Of(new PromptSet([], [], ["ب"]));

        Assert.Equal(77, coverage.MissingLigativesPerForm.Count);
        Assert.Equal(304, coverage.MissingLigativesPerSet.Count);
        Assert.Equal(116, coverage.MissingShapes.Count);
    }

    [Fact]
    public void A_pair_that_is_only_ligative_in_the_middle_is_not_covered_at_the_beginning()
    {
        Assert.Contains("ـبر", Coverage.Of(new PromptSet([["بر"]], [], [])).MissingLigativesPerSet);
        Assert.DoesNotContain("ـبر", Coverage.Of(new PromptSet([["صبر"]], [], [])).MissingLigativesPerSet);
    }

    [Fact]
    public void A_row_added_to_the_partio_table_changes_what_is_wanted_and_unwanted()
    {
        var coverage = Coverage.Of(BuiltIn, PartioTable.Parse(PartioTable.DefaultText + "Kaaf B Waaw E"));

        Assert.Equal(["كو", "كؤ"], coverage.MissingLigativesPerSet);
        Assert.Equal([new("كوخ", "كو")], coverage.UnwantedLigatives);
    }

    private static PromptSet Without(string prompt, Func<int, bool> onVariant) => BuiltIn with
    {
        LigativeVariants =
        [
            .. BuiltIn.LigativeVariants.Select(
                (prompts, index) => onVariant(index + 1) ? [.. prompts.Where(text => text != prompt)] : prompts),
        ],
    };
}
