using System.IO.Compression;
using ScanStation.Handwriting.Layout;
using ScanStation.Recognition.Experiments;

namespace ScanStation.Recognition.Tests;

public class ExperimentTests
{
    private static readonly string[] TrainingWords = ["لسد", "سلر", "دار", "ردا", "لدا", "سرار", "ادلسر", "اسلد"];
    private static readonly string[] NewWords = ["لسر", "راد", "دسلد", "السد"];

    private static readonly Example[] Train = Written(TrainingWords, hands: [1, 2, 3, 4, 5]);
    private static readonly Example[] Test = Written(NewWords, hands: [6, 7, 8]);
    private static readonly Lazy<ExperimentOutcome> Outcome = new(() => Run(Train, Test));

    [Fact]
    public void Every_system_reads_new_words_in_new_hands()
    {
        var summary = Outcome.Value.Summary;

        Assert.Equal(["hmm", "hmm-ligatures", "graphemes"], summary.Results.Select(result => result.System));
        Assert.All(summary.Results, result => Assert.InRange(result.Cer, 0, 0.15));
        Assert.InRange(summary.Results[2].WordRate.Value, 0.9, 1);
        Assert.Equal(new SetSize(Writers: 3, Samples: 12, Letters: 42), summary.Test);
        Assert.Contains(summary.Notes, note => note.Contains("both HMMs are the same"));
    }

    [Fact]
    public void The_same_seed_gives_the_same_models()
    {
        Assert.Equal(Saved(Outcome.Value.Recognisers), Saved(Run(Train, Test).Recognisers));
    }

    [Fact]
    public void Saved_models_read_as_before_and_read_nothing_on_blank_paper()
    {
        var loaded = Load(Saved(Outcome.Value.Recognisers));

        foreach (var (system, transcripts) in Outcome.Value.Transcripts)
        {
            Assert.All(transcripts, before => Assert.Equal(before.Text, loaded.Named(system).Read(before.Example.Ink)));
            Assert.Equal("", loaded.Named(system).Read(Writing.Of(Region.Empty)));
        }
    }

    [Fact]
    public void A_model_file_that_is_cut_short_or_of_another_kind_is_refused()
    {
        var cutShort = Saved(Outcome.Value.Recognisers)[..5000];
        byte[][] files = [cutShort, [], "text"u8.ToArray(), Zipped("""{"format":1}"""u8)];

        Assert.All(files, file => Assert.Contains("damaged", Refusal(() => Load(file))));
    }

    [Fact]
    public void A_model_file_of_a_later_release_asks_for_an_update()
    {
        Assert.Contains("later", Refusal(() => Load(Zipped("""{"format":2}"""u8))));
    }

    [Fact]
    public void The_report_shows_a_confusion_with_its_picture_and_escapes_its_notes()
    {
        var outcome = Outcome.Value with
        {
            Summary = Outcome.Value.Summary with { Notes = ["<b>"] },
            Transcripts = new Dictionary<string, Transcript[]> { ["hmm"] = [new(Test[0], "لسد")] },
        };

        var page = ReportPage.Render(outcome);

        Assert.Contains("""<td lang="ar">ر</td><td lang="ar">د</td><td>1</td>""", page);
        Assert.Contains("data:image/png;base64,", page);
        Assert.Contains("&lt;b&gt;", page);
    }

    [Fact]
    public void A_writer_in_both_sets_is_named_and_refused()
    {
        Assert.Contains("hand1.", Refusal(() => Run(Train, [.. Test, Train[0]])));
    }

    [Fact]
    public void Too_little_data_is_refused_with_what_is_lacking()
    {
        Assert.Contains("at least 30", Refusal(() => Run(Train[..29], Test)));
        Assert.Contains("no test sample", Refusal(() => Run(Train, [])));
    }

    [Fact]
    public void Unnamed_writers_and_untrained_shapes_are_noted()
    {
        var notes = DataCheck.Check(Train, [new InventedHand(9).Write("دس") with { Writer = null }]);

        Assert.Equal(2, notes.Count);
        Assert.Contains("name no writer", notes[0]);
        Assert.EndsWith(": س.", notes[1]);
    }

    private static string Refusal(Action action) => Assert.Throws<RecognitionException>(action).Message;

    private static Example[] Written(string[] words, int[] hands) =>
        [.. hands.Select(seed => new InventedHand(seed)).SelectMany(hand => words.Select(hand.Write))];

    private static ExperimentOutcome Run(Example[] train, Example[] test) =>
        Experiment.Run(new ExperimentData(train, test, []), [], seed: 1, (_, _) => { });

    private static byte[] Saved(Recognisers recognisers)
    {
        using var file = new MemoryStream();
        recognisers.Save(file);
        return file.ToArray();
    }

    private static Recognisers Load(byte[] file) => Recognisers.Load(new MemoryStream(file), "models");

    private static byte[] Zipped(ReadOnlySpan<byte> json)
    {
        using var file = new MemoryStream();
        using (var zip = new GZipStream(file, CompressionLevel.Fastest))
        {
            zip.Write(json);
        }

        return file.ToArray();
    }
}
