using System.Text.Json;
using ScanStation.Dataset;
using ScanStation.Review;
using ScanStation.Store;
using ScanStation.Store.Gating;
using ScanStation.Store.Records;

namespace ScanStation.Tests;

/// <summary>Other labs' forms, as people filled them in, from import to samples.</summary>
public sealed class RealPaperTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("kannada", 2)]
    [InlineData("bengali", 7)]
    [InlineData("persian", 2)]
    [InlineData("hebrew", 2)]
    [InlineData("icons", 2)]
    public void Every_written_cell_gets_its_own_label_and_every_form_its_own_writer(string name, int lastSheets) =>
        ImportAndCheck(name, lastSheets, paths => Run(["ingest", .. paths]).Expect(0));

    [SkippableFact]
    public void Two_sheets_that_changed_places_wait_until_the_proposal_is_accepted() =>
        ImportAndCheck("urdu", 32, paths =>
    {
        Directory.CreateDirectory(folder["stack"]);
        string[] fed = [.. paths];
        (fed[2], fed[14]) = (fed[14], fed[2]);
        foreach (var (i, path) in fed.Index())
        {
            File.Copy(path,
                Path.Combine(Directory.CreateDirectory(folder[$"stack/{i:00}"]).FullName, Path.GetFileName(path)));
        }

        Run("ingest", folder["stack"]).Expect(3);
        var station = Station.Open(folder["station"]);
        var desk = new ReviewDesk(station);
        List<ListedPage> Waiting() => [.. Listing.Pages(station).Where(page => page.Status == PageStatus.Review)];

        Assert.Equal([fed[2], fed[14]],
            Waiting().Select(page => paths.Single(path => Path.GetFileName(path) == Path.GetFileName(page.Source))));
        Assert.Equal(2, Listing.Writers(station).Count(writer => writer.HeldBecause.Contains(HoldKind.OtherHand)));
        Assert.Contains("changed places", Run("withdraw", Waiting()[0].Writer, "--yes").Errors);
        desk.Pages.Exchange(Waiting()[0].Id);
        desk.Undo(new DecisionHistory(station).LastOf(null)[^1].Id);
        Assert.Equal(2, Waiting().Count);
        var kept = Waiting().ConvertAll(page =>
            desk.Pages.Assign(page.Id, new PageChoice(page.Design, page.Variant.Value, page.Page.Value, page.Writer)));
        kept.ForEach(decision => desk.Undo(decision.Id));
        desk.Pages.Exchange(Waiting()[0].Id);
    });

    private void ImportAndCheck(string name, int lastSheets, Action<List<string>> ingest)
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
        ingest(sheets.ConvertAll(sheet => Located($"scans/{Text(sheet, "source")}")));

        var samples = Run("samples", "--json").Json.EnumerateArray()
            .ToLookup(sample => Path.GetFileName(Text(sample, "source")));
        var writers = Run("writers", "--json").Json.EnumerateArray().ToDictionary(writer => Text(writer, "id"));
        Assert.Equal(sheets.DistinctBy(sheet => sheet.GetProperty("form").ToString()).Count(), writers.Count);
        Assert.All(
            sheets.GroupBy(sheet => $"{sheet.GetProperty("form")}",
                sheet => Text(samples[Text(sheet, "source")].First(), "writer")),
            form => Assert.Single(form.Distinct()));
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
