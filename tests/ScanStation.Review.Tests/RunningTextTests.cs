using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Forms;
using ScanStation.Forms.Designs;
using ScanStation.Forms.Printing;
using ScanStation.Handwriting;
using ScanStation.Review.Items;
using ScanStation.Review.Showing;
using ScanStation.Script;
using ScanStation.Store;
using ScanStation.Store.Decisions;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Review.Tests;

public sealed class RunningTextTests : IDisposable
{
    private static readonly string[] Words = ["محراث", "غزال", "صخر", "قشطة", "غليظ", "نهر", "جبل", "مدرسة"];

    private readonly TestStation test = new(TestStation.OnePage with { Instructions = ["صف مدينتك"] });
    private readonly Typesetter typesetter = new();

    public void Dispose()
    {
        typesetter.Dispose();
        test.Dispose();
    }

    [Fact]
    public void Later_runs_go_on_in_one_design_until_the_corpus_is_used_up()
    {
        var (first, second) = (Print(count: 30), Print(count: 20));

        Assert.Equal(first.DesignId, second.DesignId);
        Assert.Equal(50, first.Forms.Concat(second.Forms).Select(form => form.Texts["U01"]).Distinct().Count());
        Assert.Equal((50, 14), (second.Corpus.Dealt, second.Corpus.Left));
        Assert.Equal(first.Corpus.AllShapes, first.Corpus.Shapes);
        Assert.Contains("for 14 more forms", Assert.Throws<StationException>(() => Print(count: 15)).Message);
    }

    [Fact]
    public void Each_form_is_read_by_its_own_text_and_one_without_its_code_waits_for_its_serial()
    {
        var run = Print(count: 2);
        var printed = new PrintedDesign(
            "corpus", TestStation.OnePage with { CorpusBoxes = 1 }, typesetter, corpus: ReadCorpus());
        var page = printed.Design.Pages.Single(page => page.Cells.Any(cell => cell.Id == "U01")).Page;
        ColourImage Scan(Form form) => new SyntheticWriter(printed, typesetter, form, seed: 1).Scan(page);

        var batch = test.Feed(Scan(run.Forms[0]), Scan(run.Forms[1] with { HasCode = false }));
        new PageDesk(test.Station)
            .Assign(Assert.Single(batch.Review).Id, new PageChoice(run.DesignId, 1, page, run.Forms[1].Serial));

        Assert.Equal(
            run.Forms.Select(form => (form.Serial, form.Texts["U01"], SampleStatus.Ok)),
            Listing.Samples(test.Station).Where(sample => sample.Cell == "U01")
                .Select(sample => (sample.Writer, sample.Text, sample.Status)));
    }

    [Fact]
    public void A_suggestion_labels_nothing_and_a_typed_line_is_exported_exactly()
    {
        const string typed = "(محراث) غزال، صخرٌ قشطة.";
        test.AddWriter(writer => writer.Writes["U01"] = typed);
        var (suggestions, folder) = (new LineSuggestions(test.Station), test.Folder["lines"]);
        var screens = new ReviewScreens(test.Station, TimeProvider.System);

        Assert.Equal(1, suggestions.Export(folder));
        var table = Path.Combine(folder, LineSuggestions.TableName);
        File.WriteAllText(table, File.ReadAllText(table).TrimEnd() + "\tمحراث غزال");
        Assert.Equal((1, 0), suggestions.Import(table));
        var tile = Assert.Single(Tile.Of(test.Station, screens.Deal(null, ReviewQueue.Transcripts)));
        Assert.Equal("محراث غزال", tile.Value);
        Assert.Empty(ExportedLines());

        Assert.Empty(screens.Confirm(new Signature(null), [new ScreenChoice(tile.Item, tile.Seen, typed)]));
        screens.Confirm(
            new Signature(null),
            [.. screens.Deal(null, ReviewQueue.Lines)
            .Items.Select(line => new ScreenChoice(line.Item, line.Seen, "yes"))]);

        Assert.Equal([typed], ExportedLines());
        Assert.Equal(["(محراث) غزال، صخر قشطة."], ExportedLines(noMarks: true));
        Assert.Equal(0, ReviewQueues.CountAll(test.Station).Texts);
    }

    [Fact]
    public void A_line_that_is_typed_wrongly_is_asked_again()
    {
        test.AddWriter(writer => writer.Writes["U01"] = "محراث غزال صخر قشطة");
        var sample = Listing.Samples(test.Station).Single(sample => sample.Cell == "U01");

        new ReviewDesk(test.Station).TypeLine(sample.Id, 1, "محراث مستشفيات صخر قشطة");

        Assert.Equal(1, ReviewQueues.CountAll(test.Station).Lines);
        Assert.Empty(ExportedLines());
    }

    [Fact]
    public void PyLaia_is_trained_on_every_sign_of_a_label()
    {
        using var copied = new TestStation(new PromptSet([["عَلّم", "كتاب\u200Cها"]], [], []));
        copied.AddWriter();
        var desk = new ReviewDesk(copied.Station);
        Listing.Samples(copied.Station).ToList().ForEach(sample => desk.AcceptSample(sample.Id));

        Exporter.Run(copied.Station, copied.Folder["out"], new ExportOptions { Format = "pylaia", Splits = "100/0/0" });

        IEnumerable<string> TextsIn(string list) => File.ReadLines(copied.Folder[$"out/{list}"])
            .Select(line => string.Concat(line.Split(' ').Skip(1)));
        Assert.Contains(TextsIn("train_eval.txt"), text => text.Contains('\u200C'));
        Assert.Equal(TextsIn("train_eval.txt"), TextsIn("train.txt").Select(text => string.Concat(text.Reverse())));
    }

    [Theory]
    [InlineData("محراث غزال صخر في ٢٠٢٤.")]
    [InlineData("محراث في ١٩٧٤، غزال صخر.")]
    public void Punctuation_after_a_number_stays_in_its_label(string text)
    {
        using var copied = new TestStation(new PromptSet([["لم"]], [text], []));
        copied.AddWriter();

        using var db = copied.Station.OpenDb();

        var line = db.Segments.Single(part => part.Level == SegmentLevel.Line);
        Assert.Equal((text, true), (line.Text, line.GoesOut));
    }

    [Theory]
    [InlineData("محراث (غزال) صخر، قشطة شكراً", "محراث (غزال) صخر، قشطة شكراً")]
    [InlineData("محراث غزال صخر قشطة شكرا", "محراث غزال صخر قشطة شكرا")]
    public void A_label_has_the_marks_and_punctuation_that_were_written(string written, string label)
    {
        using var copied = new TestStation(new PromptSet([["لم"]], ["محراث (غزال) صخر، قشطة شكراً"], []));
        copied.AddWriter(writer => writer.Writes["U01"] = written);

        using var db = copied.Station.OpenDb();

        Assert.Equal(label, db.Segments.Single(part => part.Level == SegmentLevel.Line).Text);
    }

    private Corpus ReadCorpus()
    {
        File.WriteAllLines(
            test.Folder["corpus.txt"], Words.SelectMany(_ => Words, (first, second) => $"{first} {second} في البيت"));
        return Corpus.Read(test.Folder["corpus.txt"]);
    }

    private PrintRun Print(int count) => FormPrinter.Print(
        test.Station, new PrintOrder("corpus", TestStation.OnePage, count, WithCodes: true) { Corpus = ReadCorpus() },
            test.Folder["forms.pdf"]);

    private List<string> ExportedLines(bool noMarks = false)
    {
        Exporter.Run(
            test.Station, test.Folder["export"], new ExportOptions { Parts = [Part.Unligative], NoMarks = noMarks });
        return [.. Directory.GetFiles(test.Folder["export"], "*.gt.txt", SearchOption.AllDirectories)
            .Select(file => File.ReadAllText(file).Trim())];
    }
}
