using System.Text.Json;
using ScanStation.Handwriting.Tests;
using ScanStation.Imaging;

namespace ScanStation.Tests;

public sealed class SegmentCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public SegmentCommandTests()
    {
        Save("images/bayt.png", Pen.Cell(Pen.Bayt));
        Save("images/dar.png", Pen.Cell(Pen.Dar));
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Letters_are_numbered_and_a_missing_image_stops_no_other()
    {
        var labels = Labels("images/gone.png\tدار", "images/bayt.png\tبيت", "images/dar.png\tمستشفى");

        var result = Run("segment", labels, "--out", folder["out"], "--draw", "--json").Expect(1);

        var letters = ImageFile.ReadGrey(folder["out/bayt.png"]);
        var matches = Report().Select(line => line.GetProperty("matchesText").GetBoolean());
        int[] paperAndDots = [letters[0, 0], letters[288, 160], letters[250, 162], letters[176, 106]];
        Assert.Equal([0, 1, 2, 3], paperAndDots);
        Assert.Equal([false, true, false], matches);
        Assert.Equal(1, result.Json.GetProperty("flagged").GetInt32());
        Assert.Contains("images/gone.png cannot be read", result.Errors, StringComparison.Ordinal);
        Assert.True(File.Exists(folder["out/drawn/bayt.png"]));
    }

    [Fact]
    public void A_blind_method_numbers_pieces_whatever_the_text()
    {
        Run("segment", Labels("images/dar.png\tبيت بيت"), "--out", folder["out"], "--method", "skeleton").Expect(0);

        Assert.Equal(3, ImageFile.ReadGrey(folder["out/dar.png"]).Pixels.Max());
        Assert.Equal(JsonValueKind.Null, Assert.Single(Report()).GetProperty("matchesText").ValueKind);
    }

    [Fact]
    public void Learning_finds_the_image_that_is_unlike_the_other_writers_in_any_script()
    {
        var rows = new List<string> { "file\ttext\twriter" };
        for (var writer = 0; writer < 8; writer++)
        {
            foreach (var (word, text) in new[] { (Pen.Bayt, "house"), (Pen.Dar, "home"), (Pen.Sullam, "ladder") })
            {
                Save($"{text}{writer}.png", new Pen { Radius = 1 + writer % 3 }.Write(300, 140, word).Paper);
                rows.Add($"{text}{writer}.png\t{(writer == 5 && text == "home" ? "ladder" : text)}\tw{writer}");
            }
        }

        File.WriteAllLines(folder["labels.tsv"], rows.Append("images/dar.png\tonly once\tw0"));

        Run("segment", folder["labels.tsv"], "--out", folder["out"], "--learn").Expect(0);

        var byVerdict = Report().ToLookup(line => line.GetProperty("matchesText").ValueKind);
        var unlike = Assert.Single(byVerdict[JsonValueKind.False]);
        Assert.Equal("home5.png", unlike.GetProperty("file").GetString());
        Assert.Equal("home", unlike.GetProperty("resembles").GetString());
        Assert.Single(byVerdict[JsonValueKind.Null]);
    }

    [Theory]
    [InlineData("images", "images/dar.png", "would replace the image")]
    [InlineData("out", "other/bayt.jpg", "would both be written")]
    public void Results_never_replace_an_image_or_each_other(string output, string second, string message)
    {
        var before = File.ReadAllBytes(folder["images/bayt.png"]);
        var labels = Labels("images/bayt.png\tبيت", $"{second}\tدار");

        var result = Run("segment", labels, "--out", folder[output]).Expect(1);

        Assert.Contains(message, result.Errors, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllBytes(folder["images/bayt.png"]));
    }

    [Fact]
    public void A_model_needs_marked_letters_and_is_then_used_in_place_of_the_built_in_one()
    {
        var labels = Labels("images/dar.png\tدار", "images/bayt.png\tبيت");
        string[] fit = ["fit-letters", labels, "--out", folder["own.model"], "--lessons", "8", "--json"];
        Assert.Contains("No image has marked letters", Run(fit).Expect(1).Errors, StringComparison.Ordinal);

        Run("segment", Labels("images/dar.png\tدار"), "--out", folder["masks"]).Expect(0);
        Labels("images/dar.png\tدار", "images/bayt.png\tبيت");
        Assert.Equal(1, Run(fit).Expect(0).Json.GetProperty("marked").GetInt32());

        // Eight lessons teach nothing, so this model believes neither word.
        var result = Run("segment", labels, "--out", folder["out"], "--model", folder["own.model"], "--json").Expect(0);
        Assert.Equal(2, result.Json.GetProperty("flagged").GetInt32());
    }

    [Fact]
    public void Ligature_labels_are_checked_before_the_fitting_starts()
    {
        File.WriteAllText(folder["pairs.csv"], "image,firstLetter,isLigature\ndar.png,1,true\n");
        var labels = Labels("images/dar.png\tدار");

        var result = Run("fit-letters", labels, "--out", folder["own.model"], "--ligatures", folder["pairs.csv"]);

        Assert.Contains("pairs.csv, row 2", result.Expect(1).Errors, StringComparison.Ordinal);
    }

    private static ProgramResult Run(params string[] arguments) => ChildProgram.ScanStation(arguments).Finish();

    private void Save(string file, GreyImage image)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(folder[file]));
        File.WriteAllBytes(folder[file], Png.Encode(image));
    }

    private string Labels(params string[] rows)
    {
        File.WriteAllLines(folder["labels.tsv"], ["file\ttext", .. rows]);
        return folder["labels.tsv"];
    }

    private IEnumerable<JsonElement> Report() =>
        File.ReadLines(folder["out/segments.jsonl"]).Select(line => JsonSerializer.Deserialize<JsonElement>(line));
}
