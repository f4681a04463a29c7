using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ScanStation.Tests;

/// <summary>
/// A station that commit 20e9aa7 wrote, with what that commit listed of it: three synthetic writers, of whom one has no
/// code, a withdrawn one, a blank, a page in review, and five decisions. The file never changes.
/// </summary>
public sealed class Release1Tests : IDisposable
{
    private static readonly string[] DecidedFields = ["id", "text", "status"];

    private readonly TempFolder folder = new();

    public Release1Tests() =>
        ZipFile.ExtractToDirectory(
            Path.Combine(Checkout.Root, "tests/ScanStation.Tests/Fixtures/release-1.zip"), folder.Path);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("pages")]
    [InlineData("samples")]
    [InlineData("writers")]
    [InlineData("stats")]
    public void Every_field_that_it_listed_is_listed_still(string listing)
    {
        var then = JsonNode.Parse(File.ReadAllText(folder[$"listed/{listing}.json"]));

        AssertHolds(then, JsonSerializer.SerializeToNode(Run(listing, "--json").Json));
    }

    [Fact]
    public void It_is_whole()
    {
        var verified = Run("verify", "--json").Expect(0).Json;

        Assert.Equal(5, verified.GetProperty("originals").GetInt32());
        Assert.Equal(18, verified.GetProperty("samples").GetInt32());
    }

    [Fact]
    public void Reprocessing_finds_the_consent_that_was_struck_out_and_keeps_every_decision()
    {
        List<string> Decided() =>
        [
            .. Run("samples", "--json").Json.EnumerateArray()
                .Where(sample => sample.GetProperty("reviewed").GetBoolean())
                .Select(sample => string.Join(' ', DecidedFields.Select(sample.GetProperty))),
        ];
        var before = Decided();

        var result = Run("reprocess", "--json").Expect(0).Json;

        var change = Assert.Single(result.GetProperty("consentChanged").EnumerateArray());
        Assert.Equal("5AGNV0-0001", change.GetProperty("writer").GetString());
        Assert.Equal("yes", change.GetProperty("before").GetString());
        Assert.Null(change.GetProperty("after").GetString());
        Assert.Empty(result.GetProperty("notCut").EnumerateArray());
        Assert.NotEmpty(before);
        Assert.Equal(before, Decided());
        Run("verify").Expect(0);
        Assert.Equal(0, Run("reprocess", "--json").Json.GetProperty("pagesCut").GetInt32());
    }

    /// <summary>Later releases may add fields. The stored paths are relative to the station.</summary>
    private void AssertHolds(JsonNode then, JsonNode now)
    {
        switch (then)
        {
            case JsonObject fields:
                Assert.All(fields, field => Assert.True(now.AsObject().ContainsKey(field.Key), field.Key));
                Assert.All(fields, field => AssertHolds(field.Value, now[field.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, now.AsArray().Count);
                Assert.All(items.Zip(now.AsArray()), pair => AssertHolds(pair.First, pair.Second));
                break;
            default:
                var relative = now?.ToString().Replace(folder["station"] + Path.DirectorySeparatorChar, "");
                Assert.Equal(then?.ToString(), relative?.Replace('\\', '/'));
                break;
        }
    }

    private ProgramResult Run(params string[] arguments) =>
        ChildProgram.ScanStation([.. arguments, "--data", folder["station"]]).Finish();
}
