using System.Text;
using ScanStation.Dataset.Statistics;

namespace ScanStation.Dataset.Tests.Statistics;

public sealed class StatsCsvTests
{
    [Theory]
    [InlineData("لم", "لم")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@home", "'@home")]
    [InlineData("-x", "'-x")]
    [InlineData("10-15", "'10-15")]
    [InlineData("18-25", "18-25")]
    [InlineData(0.25, "0.25")]
    public void A_cell_stays_what_it_is_in_Excel(object cell, string written)
    {
        var bytes = StatsCsv.Of(new StatsTable("test", ["Cell", "Count"], [[cell, 3]]));

        Assert.Equal($"\uFEFFCell,Count\r\n{written},3\r\n", Encoding.UTF8.GetString(bytes), StringComparer.Ordinal);
    }
}
