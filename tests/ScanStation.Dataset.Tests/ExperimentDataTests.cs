using ScanStation.Dataset.Experiments;
using ScanStation.Imaging;
using ScanStation.Recognition;
using ScanStation.Store;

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
        Assert.Contains(expected, $"{Failures.Explain(Record.Exception(() => ReadLabels(row)))}");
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

    public void Dispose() => folder.Dispose();

    private ExperimentData ReadLabels(string trainRows)
    {
        File.WriteAllText(folder["train.tsv"], $"file\ttext\twriter\n{trainRows}\n");
        File.WriteAllText(folder["test.tsv"], "file\ttext\twriter\nother.png\tا\tw2\n");
        return LabelledExamples.Read(folder["train.tsv"], folder["test.tsv"], _ => { });
    }
}
