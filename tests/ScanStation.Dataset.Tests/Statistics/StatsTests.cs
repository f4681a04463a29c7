using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Statistics;
using ScanStation.Review;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;
using ScanStation.TestStations;

namespace ScanStation.Dataset.Tests.Statistics;

public sealed class StatsTests(StatsTests.ThreeWriters writers) : IClassFixture<StatsTests.ThreeWriters>
{
    private Station Station => writers.Test.Station;

    [Fact]
    public void Complete_and_incomplete_forms_are_counted_apart()
    {
        var stats = Count();

        Assert.Equal(new WriterCount(Complete: 2, Incomplete: 1), stats.Forms);
        Assert.Equal(Listing.Samples(Station).Count(), stats.Samples);
        Assert.Equal(new Dictionary<string, int> { ["male"] = 1, ["female"] = 2 }, stats.ByAnswer["gender"]);
        AnswerCount[] hands = [new("right", new(1, 0)), new("left", new(1, 0)), new(Field.NoAnswer, new(0, 1))];
        Assert.Equal(hands, stats.Fields.Single(counts => counts.Field == "hand").Answers);
        Assert.Equal((3, stats.Forms), (stats.Variants.Single().Printed, stats.Variants.Single().Writers));
    }

    [Theory]
    [InlineData(2, "gender=female")]
    [InlineData(1, "gender=female", "hand=left")]
    [InlineData(2, "hand=left", "hand=right")]
    [InlineData(2, "hand=left,right")]
    [InlineData(1, "hand=")]
    [InlineData(0, "gender=male", "hand=left")]
    public void Filters_choose_writers(int expected, params string[] where) =>
        Assert.Equal(expected, Count(new() { Where = where }).Writers);

    [Fact]
    public void Filters_apply_to_the_writing_too()
    {
        var stats = Count(new() { Forms = Completeness.Incomplete });

        Assert.Equal((4, 1), (stats.Samples, stats.SamplesByStatus.Empty));
        Assert.Equal((3, "محراثصخرلم".Length), (stats.Words, stats.Letters));
        Assert.Contains(new LetterCounts('م', "Miim", Alone: 0, Beginning: 1, Middle: 0, End: 1), stats.ByLetter);
        Assert.Null(stats.ByLetter.Single(row => row.Letter == 'ر').Middle);
        Assert.Contains("غـ", stats.MissingShapes);
        Assert.DoesNotContain("صـ", stats.MissingShapes);
    }

    [Theory]
    [InlineData("colour=red", "The fields are gender, hand")]
    [InlineData("hand=both", "Choose from right, left")]
    [InlineData("hand", "FIELD=VALUE")]
    public void A_slip_in_a_filter_is_refused(string condition, string advice) =>
        Assert.Contains(advice, Assert.Throws<StationException>(() => Count(new() { Where = [condition] })).Message);

    [Fact]
    public void Any_two_fields_can_be_crossed()
    {
        var cross = Count(new() { Cross = ["gender", "hand"] }).Cross;

        Assert.Equal([new(1, 0), new(0, 0), new(0, 0)], cross.Cells[0]);
        Assert.Equal([new(0, 0), new(1, 0), new(0, 1)], cross.Cells[1]);
    }

    [Fact]
    public void Ligature_rates_follow_decisions_in_each_group()
    {
        foreach (var sample in Listing.Samples(Station).Where(sample => sample.Cell == "L03").ToList())
        {
            new ReviewDesk(Station).MarkLigature(sample.Id, firstLetter: 1, isLigature: sample.Writer == writers.Man);
        }

        var pair = Count(new() { By = "gender" }).Ligatures.Single(rates => rates.Pair == "صخ");

        Assert.Equal(0.3333, pair.All.Rate);
        Assert.Equal((new LigatureRate(1, 1), new LigatureRate(2, 0)), (pair.Groups["male"], pair.Groups["female"]));
    }

    [Fact]
    public void A_sample_that_is_changed_in_sql_leaves_no_stale_count()
    {
        using var connection = PlainSql.Connect(Station);
        var before = Count().SamplesByStatus.Ok;

        connection.Execute("UPDATE Samples SET Status = 'rejected' WHERE Cell = 'L04'");
        var after = Count().SamplesByStatus.Ok;
        connection.Execute("UPDATE Samples SET Status = 'ok' WHERE Cell = 'L04'");

        Assert.Equal(before - 3, after);
    }

    [Fact]
    public void The_views_agree_with_the_statistics()
    {
        using var connection = PlainSql.Connect(Station);
        int Ask(string sql) => connection.Rows(sql).Select(row => row.GetInt32(0)).Single();
        var stats = Count();

        Assert.Equal(stats.Writers, Ask("SELECT count(*) FROM v_writers"));
        Assert.Equal(1, Ask("SELECT incomplete FROM v_writer_counts WHERE field = 'gender' AND value = 'female'"));
        Assert.Equal(stats.Samples, Ask("SELECT count(*) FROM v_samples"));
        Assert.Equal(stats.SubWords, Ask("SELECT count(*) FROM v_segments WHERE level = 'subWord'"));
        Assert.Equal(stats.Letters, Ask("SELECT sum(total) FROM v_letter_counts"));
        Assert.Equal(stats.Ligatures.Sum(pair => pair.All.Written), Ask("SELECT count(*) FROM v_ligatures"));
    }

    [Fact]
    public void A_flagged_paragraph_counts_with_its_doubt_and_the_lines_that_are_exported()
    {
        using var test = new TestStation();
        test.AddWriter(writer => writer.Writes["U01"] = TestStation.Prompts.Unligative[0].Replace("شاطئ ", ""));
        Exporter.Run(test.Station, test.Folder["out"], new ExportOptions { Format = "kraken" });
        var exported = Directory.GetFiles(test.Folder["out"], "*U01*.txt", SearchOption.AllDirectories);
        using var connection = PlainSql.Connect(test.Station);

        var stats = Stats.Of(test.Station, new StatsQuery());

        Assert.NotEmpty(exported);
        Assert.Equal(exported.Length, stats.Lines);
        Assert.Equal(1, stats.Doubts[DoubtKind.WordsMissing]);
        var details = connection.Rows("SELECT details ->> 0 FROM v_doubts WHERE kind = 'wordsMissing'");
        Assert.Equal(["شاطئ"], details.Select(row => row.GetString(0)));
    }

    [Fact]
    public void Views_that_a_stopped_migration_left_out_are_made_at_the_next_start()
    {
        using var folder = new TempFolder();
        using (var connection = PlainSql.Connect(Station.Open(folder.Path)))
        {
            SqlViews.Drop(connection);
        }

        Assert.True(SqlViews.AreCurrent(Station.Open(folder.Path)));
    }

    private Stats Count(StatsQuery query = null) => Stats.Of(Station, query ?? new StatsQuery());

    /// <summary>A right-handed man, a left-handed woman, and a woman with no hand given and no page 2.</summary>
    public sealed class ThreeWriters : IDisposable
    {
        public ThreeWriters()
        {
            Man = Test.AddWriter(writer => (writer.Ticks["gender"], writer.Ticks["hand"]) = (["male"], ["right"]));
            Test.AddWriter(writer => (writer.Ticks["gender"], writer.Ticks["hand"]) = (["female"], ["left"]));
            var (third, _) = Test.NewForm();
            (third.Ticks["gender"], third.Ticks["hand"], third.Writes["L02"]) = (["female"], [], "");
            Test.Feed(third.Scan(1));
            var flagged = Listing.Samples(Test.Station).Where(sample => sample.Status == SampleStatus.Flagged).ToList();
            flagged.ForEach(sample => new ReviewDesk(Test.Station).AcceptSample(sample.Id));
        }

        public string Man { get; }

        internal TestStation Test { get; } = new();

        public void Dispose() => Test.Dispose();
    }
}
