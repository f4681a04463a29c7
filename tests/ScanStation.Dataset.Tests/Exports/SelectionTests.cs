using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ScanStation.Dataset.Exports;
using ScanStation.Imaging;
using ScanStation.Store;

namespace ScanStation.Dataset.Tests.Exports;

public class SelectionTests : ExportTest
{
    [Fact]
    public void Cells_go_whole_and_a_paragraph_line_by_line()
    {
        Export();

        Assert.Equal("محراث\n"u8.ToArray(), File.ReadAllBytes(PathOf(Held.First, "L01.gt.txt")));
        var lines = Find($"{Held.First}_U01*.gt.txt").Select(file => File.ReadAllLines(file).Single()).ToList();
        Assert.True(lines.Count > 1);
        Assert.Equal(Held.Sample(Held.First, "U01").Text, string.Join(' ', lines));
        Assert.All(Find("*_U01*.png"), file => Assert.InRange(ImageFile.ReadGrey(file).Height, 40, 170));
        Assert.Equal(Find("*.png"), Lines("train.txt").Select(path => Path.GetFullPath(path, Out)).Order());
    }

    [Fact]
    public void Forms_that_lack_a_page_or_consent_are_left_out_but_one_with_an_empty_cell_is_not()
    {
        Held.Desk.Pages.SetAside(Held.Page(Held.First, 2).Id);
        Held.Desk.SettleAnswer(Held.Page(Held.Second, 1).Id, "consent", null);

        var summary = Export();

        Assert.Equal(new Omissions { [Omission.IncompleteForm] = 1, [Omission.NoConsent] = 1, [Omission.Empty] = 1 },
            summary.LeftOut);
        Assert.Equal([Held.Alone], Directory.GetDirectories(Path.Combine(Out, "train")).Select(Path.GetFileName));
    }

    [Fact]
    public void Flagged_rejected_and_damaged_samples_are_left_out_and_counted()
    {
        Execute($"UPDATE Samples SET FitDoubts = {OneDoubt} WHERE Cell = 'L01'");
        Held.Desk.RejectSample(Held.Sample(Held.First, "L02").Id);
        File.Copy(Held.Sample(Held.First, "I01").Ink, Held.Sample(Held.First, "L04").Ink, overwrite: true);

        var leftOut = Export().LeftOut;

        Assert.Equal((3, 1, 1), (leftOut[Omission.Flagged], leftOut[Omission.Rejected], leftOut[Omission.DamagedCrop]));
        Assert.Empty(Find("*_L01.*").Concat(Find($"{Held.First}_L02.*")).Concat(Find($"{Held.First}_L04.*")));
    }

    [Theory]
    [InlineData("Text = NULL")]
    [InlineData("Text = substr(Text, 2), FirstLetter = FirstLetter + 1")]
    [InlineData("Text = substr(Text, 1, 1) || substr(Text, 3)")]
    public void A_line_whose_text_is_unknown_or_lacks_a_letter_is_left_out(string change)
    {
        Execute(FormattableStringFactory.Create($"UPDATE Segments SET {change} WHERE Level = 'line' AND Number = 2"));

        Assert.Equal(3, Export().LeftOut[Omission.UncertainLabel]);
        Assert.Empty(Find("*_l002.*"));
        Assert.Equal(3, Find("*_U01_l001.png").Length);
    }

    [Fact]
    public void An_accepted_doubtful_sample_goes_whole_but_without_its_unlikely_letters()
    {
        Execute($"UPDATE Samples SET FitDoubts = {OneDoubt}, IsReviewed = 1 WHERE Cell = 'L01'");
        Execute($"UPDATE Segments SET Confidence = 0.4 WHERE SampleId LIKE '%-L01'");

        Export();
        Assert.Equal(3, Find("*_L01.png").Length);
        Export(Kraken with { Level = ExportLevel.Letter });
        Assert.Empty(Find("*_L01*"));
    }

    [Fact]
    public void A_letter_that_is_likely_cut_wrongly_is_left_out_though_its_word_is_sound()
    {
        Execute($"UPDATE Segments SET Confidence = 0.4 WHERE SampleId LIKE '%-L01' AND Number = 1");

        Export(Kraken with { Level = ExportLevel.Letter });

        Assert.Empty(Find("*_L01_c001.png"));
        Assert.NotEmpty(Find("*_L01_c*.png"));
    }

    [Fact]
    public void A_text_of_another_script_goes_only_where_labels_are_plain_text()
    {
        Execute($"UPDATE Samples SET Text = 'abc' WHERE Cell = 'I01'");

        Export();

        Assert.Equal(["abc"], File.ReadAllLines(PathOf(Held.First, "I01.gt.txt")));
        Assert.Equal(3, Export(Kraken with { Format = "htk" }, Held.Folder["htk"]).LeftOut[Omission.NoText]);
    }

    [Theory]
    [InlineData("٣")]
    [InlineData("گ")]
    public void A_digit_or_a_persian_letter_is_a_class_of_its_own(string text)
    {
        Execute($"UPDATE Samples SET Text = {text}, Status = 'ok' WHERE Cell = 'I01'");

        Export(Kraken with { Format = "imagefolder" });

        var label = Script.ArabicText.Parse(text).Letters[0].CharacterShape.Label;
        Assert.Equal([label, label, label], Find("*_I01.png").Select(path => new FileInfo(path).Directory.Name));
    }

    [Fact]
    public void A_part_of_the_form_can_be_taken_alone()
    {
        var summary = Export(Kraken with { Parts = [Forms.Designs.Part.Unligative] });

        Assert.Equal(Find("*_U01_l*.png"), Find("*.png"));
        Assert.Equal((3, 18), (summary.Writers, summary.LeftOut[Omission.FilteredPart]));
    }

    [Theory]
    [InlineData("Line")]
    [InlineData("Word")]
    public void Unseen_texts_are_in_one_split_each_and_the_card_states_the_overlap(string level)
    {
        var splits = Held.SharesThatPartTheWriters.Select(share => $"{share}/0/{100 - share}").First();
        var options = Kraken with { Splits = splits, Level = Enum.Parse<ExportLevel>(level) };
        List<string> TextsOf(string split) =>
            [.. Directory.GetFiles(Path.Combine(Out, split), "*.gt.txt", SearchOption.AllDirectories)
                .Select(File.ReadAllText)];

        Export(options);
        Assert.Contains(Lines("dataset-card.md"), line => Regex.IsMatch(line, "^Texts of test .* train: [1-9]"));

        Export(options with { UnseenTexts = true });
        Assert.Contains(Lines("dataset-card.md"), line => Regex.IsMatch(line, "^Texts of test .* train: 0 of [1-9]"));
        Assert.Empty(TextsOf("test").Intersect(TextsOf("train")));
    }

    [Fact]
    public void The_confidence_floor_leaves_out_what_is_below_it()
    {
        Execute($"UPDATE Segments SET Confidence = iif(Number = 1, 0.5, 0.9) WHERE Level = 'word'");

        Export(Kraken with { Level = ExportLevel.Word, MinConfidence = 0.6 });

        Assert.Empty(Find("*_U01_w001.png"));
        Assert.Equal(3, Find("*_U01_w002.png").Length);
    }

    [Fact]
    public void Writers_are_filtered_by_their_answers()
    {
        var summary = Export(Kraken with { Where = ["hand=left,", "synthetic=no"] });

        Assert.Equal((1, 2), (summary.Writers, summary.LeftOut[Omission.FilteredForm]));
        Assert.True(File.Exists(PathOf(Held.Alone, "L01.png")));
    }

    [Theory]
    [InlineData("hand=lefty", "right, left")]
    [InlineData("foot=left", "gender")]
    [InlineData("left", "FIELD=VALUE")]
    public void A_slip_in_a_filter_is_refused_before_anything_is_written(string condition, string help)
    {
        Assert.Contains(
            help, Assert.Throws<StationException>(() => Export(Kraken with { Where = [condition] })).Message);
        Assert.False(Directory.Exists(Out));
    }

    [Fact]
    public void Colour_pictures_have_the_height_asked_for()
    {
        Export(Kraken with { Pictures = PictureKind.Colour, Height = 48, Where = ["hand=left"] });

        Assert.All(Find("*.png"), file => Assert.Equal(48, ImageFile.ReadGrey(file).Height));
        using var scan = ImageFile.Open(PathOf(Held.Alone, "L01.png")).ReadFrame(0);
        Assert.Contains(scan.Image.Pixels.ToArray().Chunk(3), pixel => pixel[0] != pixel[2]);
    }
}
