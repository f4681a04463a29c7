using System.Diagnostics;
using System.Text;

namespace ScanStation.Script.Tests;

public class LucidahPromptsTests
{
    private static readonly PromptSet BuiltIn = LucidahPrompts.Default;

    [Fact]
    public void The_variants_differ_but_fit_one_grid()
    {
        Assert.Equal(12, BuiltIn.LigativeVariants.DistinctBy(prompts => string.Join(' ', prompts)).Count());
        Assert.All(BuiltIn.LigativeVariants, prompts => Assert.Equal(79, prompts.Count));
    }

    [Theory]
    [InlineData("كص")]
    [InlineData("طظ")]
    [InlineData("شخ")]
    public void A_pair_that_is_rude_by_itself_is_asked_only_inside_a_word(string pair)
    {
        var prompts = BuiltIn.LigativeVariants.SelectMany(variant => variant).ToList();

        Assert.DoesNotContain(pair, prompts);
        Assert.Contains(prompts, prompt => prompt.Contains(pair));
    }

    [Fact]
    public void The_unligative_part_is_no_longer_than_the_papers()
    {
        Assert.Equal(43, BuiltIn.Unligative.Sum(text => ArabicText.Parse(text).Words.Count));
        Assert.Equal(8, BuiltIn.Isolated.Count);
    }

    [Fact]
    public void No_shape_is_collected_only_inside_a_lam_alef()
    {
        var text = ArabicText.Parse(string.Join(' ', [.. BuiltIn.Unligative, .. BuiltIn.Isolated]));
        var fused = Ligatives.In(text)
            .Where(pair => pair.Kind == LigativeKind.Obligatory)
            .SelectMany(pair => new[] { pair.First, pair.Second });

        Assert.Empty(Alphabet.Shapes.Except(text.Letters.Except(fused).Select(letter => letter.CharacterShape)));
    }

    [SkippableFact]
    public void Hunspell_knows_every_word_but_the_ten_carriers()
    {
        Needs.That(File.Exists("/usr/share/hunspell/ar.dic"), "needs the hunspell-ar dictionary");
        var words = BuiltIn.LigativeVariants.SelectMany(prompts => prompts).Where(prompt => prompt.Length > 2)
            .Concat(BuiltIn.Unligative.SelectMany(text => ArabicText.Parse(text).Words).Select(word => word.Text));
        var start = new ProcessStartInfo(Needs.Program("hunspell"), "-i utf-8 -d ar -l")
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            StandardInputEncoding = new UTF8Encoding(false),
            StandardOutputEncoding = Encoding.UTF8,
            Environment = { ["LC_ALL"] = "C.UTF-8" },
        };

        using var hunspell = Process.Start(start);
        hunspell.StandardInput.WriteLine(string.Join('\n', words.Distinct()));
        hunspell.StandardInput.Close();
        var unknown = hunspell.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(
            ["بثز", "بعح", "بعخ", "بغج", "بغح", "بغخ", "بهح", "بهخ", "نطظن", "نظطن"],
            unknown.Order(StringComparer.Ordinal));
    }
}
