using System.Text.Json;

namespace ScanStation.Tests;

/// <summary>Other labs' forms, as people filled them in, from import to samples.</summary>
public sealed class RealPaperTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("urdu", 16)]
    [InlineData("kannada", 2)]
    [InlineData("bengali", 7)]
    [InlineData("persian", 2)]
    [InlineData("hebrew", 2)]
    [InlineData("icons", 2)]
    public void Every_written_cell_gets_its_own_label_and_every_form_its_own_writer(string name, int lastSheets)
    {
        Needs.SlowTests();
        var collection = Needs.Shared($"data/paper/{name}");
        using var truth = JsonDocument.Parse(File.ReadAllText(Path.Combine(collection, "truth.json")));
        var sheets = truth.RootElement.GetProperty("sheets").EnumerateArray().TakeLast(lastSheets).ToList();
        string Located(string word) =>
            File.Exists(Path.Combine(collection, word)) ? Path.Combine(collection, word) : word;
        var arguments = truth.RootElement.GetProperty("import").EnumerateArray()
            .Select(word => Located(word.GetString()));

        Run(["forms", "import", .. arguments, "--name", name]).Expect(0);
        Run(["ingest", .. sheets.Select(sheet => Located($"scans/{Text(sheet, "source")}"))]).Expect(0);

        var samples = Run("samples", "--json").Json.EnumerateArray()
            .ToLookup(sample => Path.GetFileName(Text(sample, "source")));
        var writers = Run("writers", "--json").Json.EnumerateArray().ToDictionary(writer => Text(writer, "id"));
        Assert.Equal(sheets.DistinctBy(sheet => sheet.GetProperty("form").ToString()).Count(), writers.Count);
        foreach (var sheet in sheets)
        {
            var own = samples[Text(sheet, "source")].ToList();
            AssertCells(sheet, own);
            if (sheet.TryGetProperty("answers", out var answers))
            {
                var read = writers[Text(own[0], "writer")].GetProperty("answers");
                Assert.All(
                    answers.EnumerateObject(), given => Assert.Equal(given.Value.GetString(), Text(read, given.Name)));
            }
        }
    }

    private static void AssertCells(JsonElement sheet, List<JsonElement> samples)
    {
        static double Middle(JsonElement sample, int axis) =>
            sample.GetProperty("quad").EnumerateArray().Average(corner => corner[axis].GetDouble());

        var placed = samples.ConvertAll(sample => (Sample: sample, X: Middle(sample, 0), Y: Middle(sample, 1)));
        Assert.All(sheet.GetProperty("cells").EnumerateArray(), cell =>
        {
            var (x, y) = (cell[0].GetDouble(), cell[1].GetDouble());
            var nearest = placed.MinBy(sample => double.Hypot(sample.X - x, sample.Y - y)).Sample;
            Assert.Equal(cell[2].GetString(), Text(nearest, "text"));
            Assert.NotEqual("empty", Text(nearest, "status"));
        });
    }

    private static string Text(JsonElement element, string name) => element.GetProperty(name).GetString();

    private ProgramResult Run(params string[] arguments) =>
        ChildProgram.ScanStation([.. arguments, "--data", folder["station"]]).Finish();
}
