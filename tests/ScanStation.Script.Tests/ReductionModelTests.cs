namespace ScanStation.Script.Tests;

/// <summary>Tables IV and VIII of the LUCIDAH paper. docs/script.md explains each difference.</summary>
public class ReductionModelTests
{
    [Theory]
    [InlineData("Traditional", 36, 35, 23, 23)]
    [InlineData("Dotless", 19, 18, 11, 11)]
    public void Four_shape_models_have_the_papers_count_of_each_shape(
        string model, int alone, int end, int middle, int beginning)
    {
        Shape[] columns = [Shape.Alone, Shape.End, Shape.Middle, Shape.Beginning];

        Assert.Equal([alone, end, middle, beginning], columns.Select(shape => Named(model).CountShapes(shape)));
    }

    [Theory]
    [InlineData("Two shapes", 35 + 5, 23 + 3)]
    [InlineData("Dotless two shapes", 18 + 3, 11 + 2)]
    public void Two_shape_models_have_the_papers_count_of_each_shape(string model, int closing, int joining)
    {
        Assert.Equal(closing, Named(model).CountShapes(Shape.Alone, Shape.End));
        Assert.Equal(joining, Named(model).CountShapes(Shape.Middle, Shape.Beginning));
    }

    [Fact]
    public void All_six_models_have_the_papers_totals()
    {
        var totals = ReductionModel.All.Select(model => model.CountShapes(Enum.GetValues<Shape>()));

        Assert.Equal([117, 59, 66, 34, 45, 24], totals);
    }

    [Theory]
    [InlineData("Traditional", "B", "E", 234, 782 + 23)]
    [InlineData("Traditional", "M", "E", 254, 782 + 23)]
    [InlineData("Traditional", "M", "M", 208, 529)]
    [InlineData("Traditional", "B", "M", 208, 529)]
    [InlineData("Dotless", "B", "E", 53, 198)]
    [InlineData("Dotless", "M", "E", 56, 198)]
    [InlineData("Dotless", "M", "M", 56, 121)]
    [InlineData("Dotless", "B", "M", 56, 121)]
    [InlineData("Two shapes", "BM", "E", 278, 884 + 26)]
    [InlineData("Two shapes", "BM", "M", 235, 598)]
    [InlineData("Dotless two shapes", "BM", "E", 64, 234)]
    [InlineData("Dotless two shapes", "BM", "M", 66, 143)]
    [InlineData("One shape", "BM", "ME", 304, 26 * 39)]
    [InlineData("Dotless one shape", "BM", "ME", 77, 13 * 20)]
    public void Pair_counts_are_those_in_the_docs(string model, string first, string second, int ligatives, int bigrams)
    {
        var pairs = Bigram.All.Where(pair => first.Contains(pair.First.Label[^1]))
            .Where(pair => second.Contains(pair.Second.Label[^1]));

        Assert.Equal((ligatives, bigrams), Named(model).CountPairs(pairs));
    }

    [Fact]
    public void Every_shape_has_a_label_of_its_own_whatever_the_letter_case()
    {
        Assert.Equal(117, Alphabet.Shapes.DistinctBy(shape => shape.Label.ToUpperInvariant()).Count());
    }

    private static ReductionModel Named(string name) => ReductionModel.All.Single(model => model.Name == name);
}
