using ScanStation.Script;

namespace ScanStation.Handwriting.Tests;

public sealed class AlignedMethodTests
{
    [Fact]
    public void Each_letter_gets_its_shape_its_stroke_and_its_dots()
    {
        var found = Align(Pen.Bayt, "بيت");

        var letters = found.At(SegmentLevel.Letter);
        Assert.Null(found.Doubt);
        Assert.Equal(["ب", "ي", "ت"], found.TextsAt(SegmentLevel.Letter));
        Assert.Equal([Shape.Beginning, Shape.Middle, Shape.End], letters.Select(letter => letter.Shape.Value));
        Assert.True(letters[0].Holds(296, 118) && letters[0].Holds(288, 160));
        Assert.True(letters[1].Holds(260, 120) && letters[1].Holds(250, 162));
        Assert.True(letters[2].Holds(150, 118) && letters[2].Holds(190, 106) && letters[2].Holds(176, 106));
    }

    [Fact]
    public void Missing_dots_are_a_doubt() => Assert.EndsWith("lacks its dots.", Align([Pen.Bayt[0]], "بيت").Doubt);

    [Theory]
    [InlineData("شلم", "\"ش\" looks like \"س\".")]
    [InlineData("سعم", "\"ع\" looks like \"ل\".")]
    [InlineData("سم", "There seems to be a \"ل\" before \"م\".")]
    public void A_text_that_is_wrong_by_one_letter_is_a_doubt_that_names_it(string text, string doubt) =>
        Assert.Equal(doubt, Align(Pen.Sullam, text).Doubt);

    [Fact]
    public void A_letter_that_was_not_written_is_named() =>
        Assert.Equal("\"ع\" seems to be missing.", Align(Pen.Dar, "دارع").Doubt);

    [Fact]
    public void A_dropped_hamza_is_no_mistake() => Assert.Null(Align(Pen.Dar, "دأر").Doubt);

    [Fact]
    public void A_broken_stroke_stays_one_letter()
    {
        int[][] brokenDal = [[-16, -32, -2, -12, -2, -8], [-10, 0, -34, 0]];

        var dal = Align([.. brokenDal, .. Pen.Dar[1..]], "دار").At(SegmentLevel.Letter)[0];

        Assert.True(dal.Holds(284, 108) && dal.Holds(270, 140));
    }

    [Fact]
    public void Touching_sub_words_are_parted()
    {
        int[] dalReachingTheAlef = [-16, -32, -2, -12, -2, -2, -14, 0, -52, 0];

        var found = Align([dalReachingTheAlef, .. Pen.Dar[1..]], "دار");

        var subWords = found.At(SegmentLevel.SubWord);
        Assert.Equal(["د", "ا", "ر"], found.TextsAt(SegmentLevel.SubWord));
        Assert.True(subWords[0].Holds(284, 108) && subWords[1].Holds(248, 80));
    }

    [Fact]
    public void A_looped_Lam_keeps_both_sides_of_its_loop()
    {
        var found = Align(Pen.LoopedAla, "على");

        var letters = found.At(SegmentLevel.Letter);
        Assert.Null(found.Doubt);
        Assert.True(letters[0].Holds(288, 106) && letters[2].Holds(178, 186));
        Assert.True(letters[1].Holds(222, 80) && letters[1].Holds(239, 80));
    }

    [Theory]
    [InlineData("لا")]
    [InlineData("لآ")]
    [InlineData("لإ")]
    public void Lam_alef_is_two_letters_and_always_a_ligature(string text)
    {
        var found = Align(Pen.LamAlef, text);

        var letters = found.At(SegmentLevel.Letter);
        Assert.True(letters[0].Holds(300, 76) && letters[1].Holds(255, 81));
        Assert.Equal(new LigatureCall(1, text, IsLigature: true, Confidence: 1), Assert.Single(found.Ligatures));
    }

    [Fact]
    public void The_alef_of_a_final_lam_alef_is_the_arm_on_the_left_even_where_the_two_touch()
    {
        int[] behAndLam = [0, -22, 0, -4, -8, 0, -44, 0, -48, -72, -50, -14, -62, 0, -100, 4];

        var letters = Align([behAndLam, [-96, -62, -66, -2], [-10, 20]], "بلا").At(SegmentLevel.Letter);

        Assert.True(letters[1].Holds(252, 72) && letters[2].Holds(205, 80));
    }

    [Fact]
    public void A_loose_bar_goes_to_its_kaf_and_not_to_the_letter_under_it()
    {
        int[] behKafReh =
            [0, -22, 0, -4, -8, 0, -44, 0, -72, -40, -50, -6, -58, 0, -90, 0, -96, 16, -110, 28, -128, 32];

        var found = Align([behKafReh, [-66, -50, -4, -74], [-10, 20]], "بكر");

        Assert.Null(found.Doubt);
        Assert.True(found.At(SegmentLevel.Letter)[1].Holds(294, 67));
    }

    [Fact]
    public void A_letter_without_its_dots_is_marked_as_no_clean_example() =>
        Assert.Equal(
            [null, null, "\"ت\" lacks its dots."],
            Align(Pen.Bayt[..3], "بيت").At(SegmentLevel.Letter).Select(letter => letter.Doubt));

    [Fact]
    public void A_hamza_goes_to_the_letter_that_carries_it()
    {
        int[] hamza = [-50, -88, -58, -88, -60, -81, -48, -79, -62, -74];

        var letters = Align([.. Pen.Dar, hamza], "دأر").At(SegmentLevel.Letter);

        Assert.True(letters[1].Holds(242, 52));
    }

    [Fact]
    public void A_stacked_pair_is_a_ligature_and_a_level_one_is_not()
    {
        var (stacked, level) = (Align(Pen.LamOverHah, "لح"), Align(Pen.LamBesideHah, "لح"));

        Assert.True(stacked.At(SegmentLevel.Letter)[0].Holds(272, 60));
        Assert.True(Assert.Single(stacked.Ligatures).IsLigature);
        Assert.False(Assert.Single(level.Ligatures).IsLigature);
    }

    [Fact]
    public void A_call_on_a_kind_that_the_model_has_not_met_starts_unsure()
    {
        int[] behAndTah = [0, -22, 0, -4, -8, 0, -110, 0, -92, 0, -72, -24, -54, -26, -48, -14, -64, 0];

        var found = Align([behAndTah, [-88, -70, -88, -6], [-6, 20]], "بط");

        Assert.Null(found.Doubt);
        Assert.InRange(Assert.Single(found.Ligatures).Confidence, 0.5, 0.749);
        Assert.InRange(Assert.Single(Align(Pen.LamOverHah, "لح").Ligatures).Confidence, 0.75, 1);
    }

    [Theory]
    [InlineData("دار")]
    [InlineData("مستشفى")]
    [InlineData("ع")]
    public void Another_word_is_in_doubt(string text)
    {
        var found = Align(Pen.Bayt, text);

        Assert.NotNull(found.Doubt);
        Assert.InRange(found.Confidence, 0, 0.5);
    }

    [Fact]
    public void A_crossed_out_word_is_in_doubt()
    {
        int[] zigzag = [4, -30, -24, 24, -44, -40, -70, 26, -90, -40, -116, 24, -140, -30];

        Assert.Null(Align(Pen.Sullam, "سلم").Doubt);
        Assert.Equal("The writing looks crossed out.", Align([.. Pen.Sullam, zigzag], "سلم").Doubt);
    }

    [Fact]
    public void A_word_that_is_struck_out_with_one_line_is_in_doubt() =>
        Assert.Equal("The writing looks crossed out.", Align([.. Pen.Dar, [8, -10, -120, -6]], "دار").Doubt);

    [Theory]
    [InlineData("سلم 3", true)]
    [InlineData("سلم 7", false)]
    [InlineData("سلم 0", false)]
    public void A_european_digit_is_held_against_the_one_that_was_asked_for(string text, bool isRight)
    {
        int[] three = [-215, -48, -203, -56, -190, -48, -193, -36, -204, -30, -190, -22, -188, -8, -202, 0, -216, -6];

        Assert.Equal(isRight, Align([.. Pen.Sullam, three], text).Doubt is null);
    }

    [Fact]
    public void Threads_get_the_same_result()
    {
        var results = ParallelEnumerable.Range(0, 8).Select(_ => Align(Pen.Sullam, "سلم")).ToList();

        Assert.Single(results.Select(found => found.Confidence).Distinct());
        Assert.All(results, found => Assert.Equal(
            results[0].Segments.SelectMany(segment => segment.Ink.Runs),
            found.Segments.SelectMany(segment => segment.Ink.Runs)));
    }

    private static Segmentation Align(int[][] word, string text) =>
        Segmenter.Segment(Pen.Cell(word), text, isParagraph: false);
}
