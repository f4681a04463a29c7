using ScanStation.Handwriting;
using ScanStation.Recognition.Hmm;

namespace ScanStation.Recognition.Tests;

public class ExampleTests
{
    [Fact]
    public void A_paragraph_gives_its_words_with_their_own_letters_and_ligatures()
    {
        var (image, annotations) = new InventedHand(1).Draw("دار سر");
        var letters = annotations.Segments.Select(letter => letter.Ink).ToArray();
        var paragraph = annotations with
        {
            Segments =
            [
                .. annotations.Segments,
                new(SegmentLevel.Line, 1, Region.Union(letters[..3])),
                new(SegmentLevel.Line, 2, Region.Union(letters[3..])),
                new(SegmentLevel.Word, 1, Region.Union(letters[..3]), "دار", FirstLetter: 1),
                new(SegmentLevel.Word, 2, letters[0]),
                new(SegmentLevel.Word, 3, Region.Union(letters[3..]), "سر", FirstLetter: 4),
            ],
            Ligatures = [new(4, "سر", IsLigature: true, Confidence: 1)],
        };

        var examples = Example.From("w", "دار سر", image, paragraph);

        Assert.Equal(["دار", "سر"], examples.Select(example => example.Truth));
        Assert.Equal(letters[3..].Select(ink => ink.Box), examples[1].Letters.Select(ink => ink.Box));
        Assert.Equal([1], examples[1].Ligatures);
    }

    [Fact]
    public void A_sample_without_ink_or_an_Arabic_text_gives_no_example()
    {
        var (image, annotations) = new InventedHand(1).Draw("دار");

        Assert.Empty(Example.From("w", "دار", GreyImage.Blank(50, 50), annotations));
        Assert.Empty(Example.From("w", "abc", image, annotations));
        Assert.Empty(Example.From("w", "،", image, annotations));
    }

    [Fact]
    public void Only_frequent_annotated_ligatures_and_lam_alef_get_models_of_their_own()
    {
        var hand = new InventedHand(1);
        Example[] examples =
        [
            .. Enumerable.Repeat(hand.Write("سرلا") with { Ligatures = new HashSet<int> { 1 } }, 10),
            hand.Write("سر"),
            hand.Write("لسر") with { Ligatures = new HashSet<int> { 2 } },
        ];

        var with = HmmCorpus.Transcribe(examples, withLigatures: true);
        var without = HmmCorpus.Transcribe(examples, withLigatures: false);

        Assert.Equal(["سر لا", "سـ ـر", "لـ ـسـ ـر"], with[^3..].Select(symbols => string.Join(' ', symbols)));
        Assert.Equal(new(Count: 6, Ligatures: 2, MeanSamples: 25 / 6.0, MedianSamples: 1.5), ModelCounts.Of(with));
        Assert.Equal(0, ModelCounts.Of(without).Ligatures);
    }
}
