using ScanStation.Dataset;
using ScanStation.TestStations;

namespace ScanStation.Intake.Tests;

public sealed class GivenAgainTests : IDisposable
{
    private readonly TestStation test = new();
    private readonly string first;
    private readonly string second;

    public GivenAgainTests()
    {
        var (writer, _) = test.NewForm(withCode: false);
        (first, second) = (test.Save(writer.Scan(1, dpi: 150)), test.Save(writer.Scan(2, dpi: 150)));
    }

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void Pages_that_came_alone_make_a_form_when_all_are_given_in_order(bool firstCame, bool secondCame)
    {
        foreach (var (path, _) in new[] { (first, firstCame), (second, secondCame) }.Where(page => page.Item2))
        {
            Assert.Single(test.Ingest(path).Review);
        }

        var summary = test.Ingest(first, second);

        Assert.Empty(summary.FilesAlreadyHeld);
        Assert.True(Assert.Single(Listing.Writers(test.Station)).Complete);
        Assert.Equal(7, Listing.Samples(test.Station).Count());
    }

    [Fact]
    public void The_same_broken_stack_adds_nothing_when_it_is_given_again()
    {
        test.Ingest(second);
        var before = StoreSnapshot.Of(test.Station);

        Assert.Equal([second], test.Ingest(second).FilesAlreadyHeld);

        Assert.Equal(before, StoreSnapshot.Of(test.Station));
    }
}
