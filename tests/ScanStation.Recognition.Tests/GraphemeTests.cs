using ScanStation.Recognition.Graphemes;

namespace ScanStation.Recognition.Tests;

public class GraphemeTests
{
    private static readonly Combination Seen = new(new Symbol("س", JoinsPrevious: false, JoinsNext: true), Pieces: 3);
    private static readonly Combination Tooth = new(new Symbol("ب", JoinsPrevious: false, JoinsNext: true), Pieces: 1);
    private static readonly Combination Dal = new(new Symbol("د", JoinsPrevious: true, JoinsNext: false), Pieces: 1);

    [Fact]
    public void Pieces_are_labelled_as_parts_of_a_letter_or_as_letters_left_uncut()
    {
        var example = new InventedHand(1).Write("سدلر");
        var seen = example.Letters[0];
        var third = seen.Box.Width / 3 + 1;
        Region[] pieces =
        [
            .. Enumerable.Range(1, 3)
                .Select(i => seen.Clip(seen.Box with { X = seen.Box.Right - i * third, Width = third })),
            example.Letters[1],
            Region.Union(example.Letters.Skip(2)),
        ];

        Assert.Equal([Seen, Dal, new(new Symbol("لر", false, false), 1)], PieceLabeller.Label(pieces, example));
    }

    [Fact]
    public void Ink_with_too_few_pieces_for_its_text_gets_no_labels()
    {
        var example = new InventedHand(1).Write("سلسد");

        Assert.Empty(PieceLabeller.Label([Region.Union(example.Letters)], example));
    }

    [Fact]
    public void The_table_joins_pieces_into_a_letter_against_the_classifiers_first_choice()
    {
        var table = GraphemeTable.Learn([Seen, Tooth, Dal]);
        float[] Chances(params Grapheme[] bestFirst)
        {
            var logChances = Enumerable.Repeat(-10f, table.Graphemes.Count).ToArray();
            foreach (var (rank, grapheme) in bestFirst.Index())
            {
                logChances[table.Graphemes[grapheme]] = -0.5f - rank;
            }

            return logChances;
        }

        var symbols = table.Map(
        [
            Chances(Tooth.GraphemeAt(0), Seen.GraphemeAt(0)),
            Chances(Seen.GraphemeAt(1)),
            Chances(Seen.GraphemeAt(2)),
            Chances(Dal.GraphemeAt(0)),
        ]);

        Assert.Equal("سد", Symbol.Spell(symbols));
    }

    [Theory]
    [InlineData("تين", "بين")]
    [InlineData("قدم", "قرم")]
    [InlineData("سيديعمل", "سيدي عمر")]
    [InlineData("", null)]
    public void Matching_prefers_the_usual_confusions(string read, string? expected)
    {
        var lexicon = new Lexicon(["أين", "بَين", "قحم", "قرم", "سيدي عمد", "سيدي عمر", "123"]);

        Assert.Equal(expected, lexicon.Match(read));
    }

    [Fact]
    public void A_space_is_spelt_only_where_letters_would_otherwise_join()
    {
        Symbol[] symbols = [new("ب", false, false), Tooth.Symbol, Dal.Symbol, new("ر", false, false)];

        Assert.Equal("ب بدر", Symbol.Spell(symbols));
    }
}
