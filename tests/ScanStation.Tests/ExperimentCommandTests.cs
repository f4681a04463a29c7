using ScanStation.Dataset;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Script;
using ScanStation.Store;
using ScanStation.TestStations;

namespace ScanStation.Tests;

public sealed class ExperimentCommandTests : IDisposable
{
    private readonly TestStation test = new(new PromptSet([["محراث", "غزال", "صخر", "لم", "سلام", "باب"]], [], ["ع"]));

    public void Dispose() => test.Dispose();

    [SkippableFact]
    public void A_station_trains_on_its_own_splits_and_then_recognises_loose_images()
    {
        Needs.SlowTests();
        // Ten serials of one print run fall eight to training and two to testing.
        var (_, forms) = FormPrinter.Register(test.Station, test.Printed, count: 10, withCodes: true);
        foreach (var writer in forms.Select(test.WriterOf))
        {
            test.Feed([.. test.Printed.Design.PagesOf(1).Select(page => writer.Scan(page.Page))]);
        }

        var trainer = forms.Find(form => SplitScheme.Parse(SplitScheme.Usual).Of(form.Serial) == "train");
        var sample = Listing.Samples(test.Station, trainer.Serial).First(sample => sample.Text == "غزال");
        File.WriteAllText(test.Folder["words.txt"], "محراث\nغزال\nباب");

        var summary = Run("experiment", "--json").Expect(0).Json;
        var read = Run("recognize", sample.Ink, "missing.png", "--lexicon", test.Folder["words.txt"], "--json");

        var results = summary.GetProperty("results").EnumerateArray();
        Assert.Equal(["hmm", "hmm-ligatures", "graphemes"], results.Select(row => $"{row.GetProperty("system")}"));
        Assert.All(results, row => Assert.InRange(row.GetProperty("cer").GetDouble(), 0, 0.5));
        Assert.Equal(8, summary.GetProperty("train").GetProperty("writers").GetInt32());
        Assert.Equal(2, summary.GetProperty("test").GetProperty("writers").GetInt32());
        Assert.Contains("The rest are automatic", File.ReadAllText(summary.GetProperty("report").GetString()));
        Assert.Equal("غزال", read.Json[0].GetProperty("match").GetString());
        Assert.Contains("missing.png", read.Expect(1).Errors);
    }

    [Theory]
    [InlineData("experiment", "0 usable writers")]
    [InlineData("experiment --train a.tsv", "both --train and --test")]
    [InlineData("recognize a.png", "no trained models")]
    public void What_is_lacking_is_named(string command, string expected)
    {
        Assert.Contains(expected, Run(command.Split(' ')).Expect(1).Errors);
    }

    private ProgramResult Run(params string[] arguments) =>
        ChildProgram.ScanStation([.. arguments, "--data", test.Station.Folder]).Finish();
}
