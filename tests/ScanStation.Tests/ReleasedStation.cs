using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ScanStation.Tests;

/// <summary>A copy of a fixture: a station that a release wrote, and what that release listed of it.</summary>
internal sealed class ReleasedStation : IDisposable
{
    private static readonly string[] DecidedFields = ["id", "text", "status"];

    public ReleasedStation(string fixture) =>
        ZipFile.ExtractToDirectory(
            Path.Combine(Checkout.Root, "tests/ScanStation.Tests/Fixtures", fixture), Folder.Path);

    public TempFolder Folder { get; } = new();

    public void Dispose() => Folder.Dispose();

    public ProgramResult Run(params string[] arguments) =>
        ChildProgram.ScanStation([.. arguments, "--data", Folder["station"]]).Finish();

    public JsonNode Listed(string listing) => JsonNode.Parse(File.ReadAllText(Folder[$"listed/{listing}.json"]));

    public void AssertStillLists(string listing) =>
        AssertHolds(Listed(listing), JsonSerializer.SerializeToNode(Run(listing, "--json").Json));

    public List<string> DecidedSamples() =>
    [
        .. Run("samples", "--json").Json.EnumerateArray()
            .Where(sample => sample.GetProperty("reviewed").GetBoolean())
            .Select(sample => string.Join(' ', DecidedFields.Select(sample.GetProperty))),
    ];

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
                var relative = now?.ToString().Replace(Folder["station"] + Path.DirectorySeparatorChar, "");
                Assert.Equal(then?.ToString(), relative?.Replace('\\', '/'));
                break;
        }
    }
}
