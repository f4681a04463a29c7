using ScanStation.Dataset.Exports.Selection;
using ScanStation.Store;

namespace ScanStation.Dataset.Tests.Exports;

public class SplitSchemeTests
{
    [Theory]
    [InlineData("K7Q2ZZ", 1)]
    [InlineData("K7Q2ZZ", 491)]
    [InlineData("0A1B2C", 11)]
    public void Each_ten_serials_hold_eight_one_and_one(string run, int first)
    {
        var splits = Enumerable.Range(first, 10)
            .Select(number => SplitScheme.Parse("80/10/10").Of($"{run}-{number:0000}"));

        Assert.Equal(["test", .. Enumerable.Repeat("train", 8), "validation"], splits.Order());
    }

    [Fact]
    public void Writers_without_serials_fill_the_four_sets_evenly()
    {
        var counts = Enumerable.Range(0, 4_000).CountBy(number => SplitScheme.Parse("sets").Of($"W{number}")).ToList();

        Assert.Equal(4, counts.Count);
        Assert.All(counts, count => Assert.InRange(count.Value, 900, 1_100));
    }

    [Fact]
    public void Splits_are_those_of_every_earlier_version()
    {
        string[] writers = ["Z0P0GK-0001", "Z0P0GK-0002", "Z0P0GK-0006"];

        Assert.Equal(["test", "train", "train"], writers.Select(SplitScheme.Parse("80/10/10").Of));
    }

    [Theory]
    [InlineData("80/20")]
    [InlineData("80/10/20")]
    [InlineData("110/-5/-5")]
    [InlineData("")]
    public void Other_text_is_refused(string text) => Assert.Throws<StationException>(() => SplitScheme.Parse(text));

    [Theory]
    [InlineData("../up")]
    [InlineData("كاتب")]
    [InlineData("NUL")]
    [InlineData("a.b")]
    public void An_unsafe_id_gets_a_plain_name(string id) => Assert.Matches("^[0-9A-Z]{12}$", ExportWriter.NameOf(id));
}
