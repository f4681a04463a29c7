using ScanStation.Dataset.Experiments;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Handwriting.Recognition;
using ScanStation.Handwriting.Recognition.Experiments;
using ScanStation.Imaging;
using ScanStation.Script;

namespace ScanStation.Dataset.Tests;

public sealed class ExperimentDataTests : IDisposable
{
    private readonly TempFolder folder = new();

    public ExperimentDataTests()
    {
        var image = GreyImage.Blank(60, 100);
        File.WriteAllBytes(folder["blank.png"], Png.Encode(image));
        new Region([.. Enumerable.Range(20, 60).Select(y => new Run(y, 28, 32))]).Paint(image, 0);
        File.WriteAllBytes(folder["alef.png"], Png.Encode(image));
        File.WriteAllBytes(folder["other.png"], Png.Encode(image));
        File.WriteAllText(folder["broken.png"], "not a picture");
    }

    [Fact]
    public void Labels_files_give_examples_and_account_for_the_rows_that_give_none()
    {
        var data = ReadLabels("alef.png\tا\tw1\nblank.png\tا\tw1\nalef.png\t\tw1");

        Assert.Equal(("w1", "ا"), (Assert.Single(data.Train).Writer, data.Train[0].Truth));
        Assert.Equal("w2", Assert.Single(data.Test).Writer);
        Assert.Contains("automatic", data.Notes[0]);
        Assert.Contains("2 in all, the first in row 3", data.Notes[1]);
    }

    [Theory]
    [InlineData("missing.png\tا\tw1", "row 2 (missing.png)")]
    [InlineData("broken.png\tا\tw1", "row 2 (broken.png): A picture cannot be read")]
    [InlineData("alef.png\tپ\tw1", "row 2 (alef.png): 'پ'")]
    [InlineData("other.png\tا\tw1", "both files list other.png")]
    public void A_row_that_cannot_be_used_is_named(string row, string expected)
    {
        Assert.Contains(expected, Failures.Explain(Record.Exception(() => ReadLabels(row))));
    }

    [Theory]
    [InlineData("باب\r\n\r\nبيت لحم\r\n")]
    [InlineData("file\ttext\na.png\tباب\nb.png\tبيت لحم\n")]
    public void A_lexicon_is_a_list_or_a_labels_file(string content)
    {
        File.WriteAllText(folder["words.txt"], content);

        var lexicon = new Lexicon(LexiconFile.Read(folder["words.txt"]));

        Assert.Equal((2, "بيت لحم"), (lexicon.Count, lexicon.Match("بنتلحم")));
    }

    [Fact]
    public void An_empty_station_says_what_it_lacks()
    {
        var station = Station.Open(folder["station"]);

        Assert.Contains("0 usable writers", Assert.Throws<StationException>(() => ReadStation(station)).Message);
        Assert.Contains("no trained", Assert.Throws<StationException>(() => ExperimentRun.Newest(station)).Message);
    }

    [Fact]
    public void A_station_is_trained_on_by_its_export_splits_and_keeps_the_run()
    {
        using var test = new TestStation(new PromptSet([["محراث", "غزال", "صخر", "لم", "سلام", "باب"]], [], ["ع"]));
        var splits = SplitScheme.Parse(SplitScheme.Usual);
        var writers = new List<string>();
        while (writers.Count(id => splits.Of(id) == "train") < 8 || writers.TrueForAll(id => splits.Of(id) == "train"))
        {
            writers.Add(test.AddWriter());
        }

        var data = ReadStation(test.Station);
        var outcome = Experiment.Run(data, [], seed: 1, (_, _) => { });
        var run = ExperimentRun.Keep(test.Station, outcome);

        Assert.All(data.Train, example => Assert.Equal("train", splits.Of(example.Writer)));
        Assert.All(data.Test, example => Assert.NotEqual("train", splits.Of(example.Writer)));
        Assert.All(data.Train, example => Assert.Contains(example.Letters, letter => letter.Area > 0));
        Assert.Equal(run, ExperimentRun.Newest(test.Station));
        Assert.Contains("A person decided 0 of", File.ReadAllText(run.Report));
        var before = outcome.Transcripts["hmm"][0];
        Assert.Equal(before.Text, ExperimentRun.LoadModels(run.Folder).Hmm.Read(before.Example.Ink));
    }

    public void Dispose() => folder.Dispose();

    private static ExperimentData ReadStation(Station station) => StationExamples.Read(station, _ => { });

    private ExperimentData ReadLabels(string trainRows)
    {
        File.WriteAllText(folder["train.tsv"], $"file\ttext\twriter\n{trainRows}\n");
        File.WriteAllText(folder["test.tsv"], "file\ttext\twriter\nother.png\tا\tw2\n");
        return LabelledExamples.Read(folder["train.tsv"], folder["test.tsv"], _ => { });
    }
}
