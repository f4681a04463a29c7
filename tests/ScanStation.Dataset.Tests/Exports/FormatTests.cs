using System.Buffers.Binary;
using System.Text.Json;
using System.Xml.Linq;
using System.Xml.Schema;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Forms.Printing;
using ScanStation.Imaging;
using ScanStation.Recognition.Features;
using ScanStation.Script;
using ScanStation.Store;
using ScanStation.TestStations;

namespace ScanStation.Dataset.Tests.Exports;

/// <summary>L01 is محراث, whose first two letters these tests make a ligature.</summary>
public class FormatTests : ExportTest
{
    public FormatTests()
    {
        Execute($"UPDATE Ligatures SET IsLigature = (FirstLetter = 1 AND SampleId LIKE '%-L01')");
    }

    [Fact]
    public void ImageFolder_has_a_folder_for_each_shape_and_ligature_and_none_is_empty()
    {
        Export(Of("imagefolder"));

        Assert.Equal(["Miim_B_Haaa_M", "Raa_E", "Alif_A", "Thaa_A"], ClassesOf("L01"));
        Assert.Equal(["Ayn_A"], ClassesOf("I01"));

        Export(Of("imagefolder") with { Labels = LabelKind.Letters });

        Assert.Equal(["Miim_B", "Haaa_M", "Raa_E", "Alif_A", "Thaa_A"], ClassesOf("L01"));
        var folders = Directory.GetDirectories(Path.Combine(Out, "train")).Select(Path.GetFileName);
        Assert.Equal(Lines("classes.txt"), folders.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_ligature_call_that_is_unsure_and_unchecked_decides_no_class()
    {
        Execute($"UPDATE Ligatures SET Confidence = 0.6");

        Export(Of("imagefolder"));

        Assert.Equal(["Miim_B", "Haaa_M", "Raa_E", "Alif_A", "Thaa_A"], ClassesOf("L01"));
    }

    [Fact]
    public void Every_split_has_the_same_classes_and_a_class_moves_when_that_changes()
    {
        var options = Kraken with { Format = "imagefolder", Splits = Held.TwoSplits };
        var tested = Listing.Writers(Held.Station)
            .Where(writer => SplitScheme.Parse(options.Splits).Of(writer.Id) == "test");
        List<string> Classes(string split) =>
            [.. Directory.GetDirectories(Path.Combine(Out, split)).Select(Path.GetFileName).Order()];
        var rejections = tested.Select(writer => Held.Desk.RejectSample(Held.Sample(writer.Id, "I02").Id)).ToList();

        var summary = Export(options);

        Assert.Equal(Classes("train"), Classes("test"));
        Assert.Contains("Saad_A", Classes("rare/train"));
        Assert.Equal(summary.Samples, Find("*.png").Length);

        rejections.ForEach(decision => Held.Desk.Undo(decision.Id));
        summary = Export(options);

        Assert.Equal(Classes("train"), Classes("test"));
        Assert.Contains("Saad_A", Classes("train"));
        Assert.Equal(summary.Samples, Find("*.png").Length);
    }

    [Fact]
    public void A_question_named_like_a_column_keeps_its_answers()
    {
        var question = BuiltInWording.Questions[0] with { Field = "text" };
        var answer = question.Options[0].Value;
        using var own = new TestStation(TestStation.OnePage, BuiltInWording.Form with { Questions = [question] });
        own.AddWriter(writer => (writer.Ticks["text"], writer.Ticks["consent"]) = ([answer], ["yes"]));

        Exporter.Run(own.Station, own.Folder["out"], new ExportOptions { Format = "huggingface" });

        var table = Directory.GetFiles(own.Folder["out"], "metadata.jsonl", SearchOption.AllDirectories);
        var row = JsonElement.Parse(table.SelectMany(File.ReadLines).First());
        Assert.Equal(("محراث", answer), ($"{row.GetProperty("text")}", $"{row.GetProperty("text_answer")}"));
    }

    [Fact]
    public void Hugging_Face_rows_name_their_pictures_and_hold_no_null_or_whole_confidence()
    {
        Held.Desk.SettleAnswer(Held.Page(Held.Alone, 1).Id, "age", null);
        Held.Desk.AcceptSample(Held.Sample(Held.Alone, "L01").Id);

        Export(Of("huggingface"));

        var rows = Lines("train/metadata.jsonl").Select(line => JsonElement.Parse(line)).ToList();
        Assert.Equal(
            Find("*.png"), rows.Select(row => Path.GetFullPath($"train/{row.GetProperty("file_name")}", Out)).Order());
        Assert.DoesNotContain(
            rows.SelectMany(row => row.EnumerateObject()), column => column.Value.ValueKind == JsonValueKind.Null);
        Assert.Equal("محراث", rows[0].GetProperty("text").GetString());
        Assert.Equal("left", rows[0].GetProperty("hand").GetString());
        Assert.Equal("1.000", rows[0].GetProperty("confidence").GetRawText());
    }

    [SkippableFact]
    public void Page_is_valid_against_its_schema()
    {
        var schemas = new XmlSchemaSet();
        schemas.Add(null, Needs.Shared("data/schemas/pagecontent-2019-07-15.xsd"));

        Export(Of("page") with { Labels = LabelKind.Ligatures });

        Assert.Equal(6, Find("*.xml").Length);
        Assert.All(Find("*.xml").Select(XDocument.Load), page =>
        {
            Assert.True(schemas.Contains(page.Root.Name.NamespaceName));
            page.Validate(schemas, null);
        });
    }

    [Fact]
    public void Page_goes_down_to_glyphs_from_right_to_left()
    {
        Export(Of("page") with { Labels = LabelKind.Ligatures });

        var page = XElement.Load(PathOf(Held.Alone, "L01.xml"));
        var pc = page.Name.Namespace;
        var glyphs = page.Descendants(pc + "Word").Elements(pc + "Glyph").ToList();
        Assert.Equal(["مح", "ر", "ا", "ث"], glyphs.Select(glyph => glyph.Value));
        Assert.Equal("true", glyphs[0].Attribute("ligature").Value);
        var lefts = glyphs.ConvertAll(
            glyph => int.Parse(glyph.Element(pc + "Coords").Attribute("points").Value.Split(',')[0], null));
        Assert.Equal(lefts.OrderDescending(), lefts);
        Assert.Single(page.Descendants(pc + "TextLine").Elements(pc + "Baseline"));
    }

    [Fact]
    public void Ahtid_spells_each_sub_word_in_the_papers_labels()
    {
        Export(Of("ahtid"));

        var (line, word) = (XElement.Load(Find("*_L01.xml")[0]), XElement.Load(Find("*_L01.xml")[1]));
        Assert.Equal(("SentenceImage", "1"), (line.Name.LocalName, line.Element("content").Attribute("nbWords").Value));
        Assert.Equal($"{word}", $"{line.Descendants("wordImage").Single()}");
        Assert.Equal(["Miim_B Haaa_M Raa_E", "Alif_I", "Thaa_I"], word.Descendants("paw").Select(paw => paw.Value));
        Assert.Equal(["3", "1", "1"], word.Descendants("paw").Select(paw => paw.Attribute("nbChars").Value));
    }

    [Fact]
    public void PyLaia_symbols_run_from_left_to_right_and_are_all_numbered()
    {
        Export(Of("pylaia") with { Labels = LabelKind.Ligatures });

        var id = $"train/{Held.Alone}/{Held.Alone}_L01";
        Assert.Equal(($"{id} ث ا ر مح", $"{id} محراث"), (Lines("train.txt")[0], Lines("train_eval.txt")[0]));
        Assert.Equal(128, ImageFile.ReadGrey(Path.Combine(Out, "images", $"{id}.png")).Height);
        Assert.Equal("<ctc> 0", Lines("syms.txt")[0]);
        Assert.Contains(Lines("train.txt"), line => line.Contains(" <space> ", StringComparison.Ordinal));
        var used = Lines("train.txt").SelectMany(line => line.Split(' ').Skip(1));
        Assert.Empty(used.Except(Lines("syms.txt").Select(line => line.Split(' ')[0])));
    }

    [Fact]
    public void Htk_has_labels_and_the_features_of_each_picture()
    {
        Export(Of("htk"));

        Assert.Equal(
            ["#!MLF!#", $"\"*/{Held.Alone}_L01.lab\"", "Miim_B", "Haaa_M", "Raa_E", "Alif_A", "Thaa_A", "."],
            Lines("train.mlf")[..8]);
        Assert.All(Lines("hmmlist"), label => Assert.Matches("^[A-Z][A-Za-z0-9_]+$", label));
        var file = File.ReadAllBytes(Path.Combine(Out, Lines("train.scp")[0]));
        var frames = WindowFeatures.Of(ImageFile.ReadGrey(PathOf(Held.Alone, "L01.png")));
        Assert.Equal(frames.Length, BinaryPrimitives.ReadInt32BigEndian(file));
        Assert.Equal([0, 4 * WindowFeatures.Count, 0, 9], file[8..12]);
        Assert.Equal(frames.SelectMany(frame => frame),
            file[12..].Chunk(4).Select(bytes => BinaryPrimitives.ReadSingleBigEndian(bytes)));
    }

    [Theory]
    [InlineData("Ink")]
    [InlineData("Colour")]
    public void A_mask_numbers_the_letters_of_its_own_picture_from_the_right(string pictures)
    {
        Export(Of("masks") with { Pictures = Enum.Parse<PictureKind>(pictures) });

        var rows = LabelsFile.Read(Path.Combine(Out, "train/labels.tsv"));
        Assert.Contains(rows, row => row.File.Contains("_U01_w", StringComparison.Ordinal));
        Assert.All(rows, row =>
        {
            var picture = ImageFile.ReadGrey(row.Path);
            var mask = ImageFile.ReadGrey(Path.Combine(Out, "train/masks", Path.GetFileName(row.Path)));
            var letters = Region.DarkerThan(mask, 256).Split(row.Text.Length, (x, y) => mask[x, y] - 1);
            Assert.Equal((picture.Bounds, row.Text.Length), (mask.Bounds, (int)mask.Pixels.Max()));
            Assert.All(
                letters, letter => Assert.InRange(letter.DarkerIn(picture, 200).Area, 0.8 * letter.Area + 1, 1e6));
            Assert.True(letters[0].Box.CentreX >= letters[^1].Box.CentreX);
        });
    }

    [Fact]
    public void Each_class_is_given_with_its_arabic()
    {
        Export(Of("imagefolder"));

        Assert.Equal(Lines("classes.txt"), Lines("label-names.tsv").Skip(1).Select(line => line.Split('\t')[0]));
        Assert.Contains("Thaaa_E\tـط", Lines("label-names.tsv"));
        Assert.Contains("Miim_B_Haaa_M\tمحـ", Lines("label-names.tsv"));
    }

    [Fact]
    public void PyLaia_gets_its_space_even_for_single_words()
    {
        Export(Of("pylaia") with { Level = ExportLevel.Word });

        Assert.Equal(["<ctc> 0", "<space> 1"], Lines("syms.txt")[..2]);
    }

    [Fact]
    public void The_words_of_a_page_line_spell_all_its_text_or_are_left_out()
    {
        Execute($"UPDATE Segments SET Doubts = {OneDoubt} WHERE Level = 'word' AND Number = 2");

        Export(Of("page") with { Level = ExportLevel.Word });

        var page = XElement.Load(PathOf(Held.Alone, "U01.xml"));
        var pc = page.Name.Namespace;
        var lines = page.Descendants(pc + "TextLine").ToList();
        Assert.Contains(page.Attributes(), attribute => attribute.Name.LocalName == "schemaLocation");
        Assert.Empty(lines[0].Elements(pc + "Word"));
        Assert.Equal(
            lines[1..].Select(line => line.Element(pc + "TextEquiv").Value),
            lines[1..].Select(line => string.Join(' ', line.Elements(pc + "Word").Select(word => word.Value))));
    }

    [Fact]
    public void What_a_format_cannot_hold_is_refused()
    {
        ExportOptions[] impossible =
        [
            Of("tfrecord"), Of("imagefolder") with { Level = ExportLevel.Line }, Of("page") with { Height = 64 },
            Of("ahtid") with { Level = ExportLevel.Letter }, Kraken with { Labels = LabelKind.Ligatures },
            Kraken with { Height = 0 }, Kraken with { MinConfidence = double.NaN },
        ];

        Assert.All(impossible, options => Assert.Throws<StationException>(() => Export(options)));
    }

    private static ExportOptions Of(string format) => Kraken with { Format = format, Where = ["hand=left"] };

    private IEnumerable<string> ClassesOf(string cell) =>
        Find($"*_{cell}*.png").OrderBy(Path.GetFileName).Select(file => Path.GetFileName(Path.GetDirectoryName(file)));
}
