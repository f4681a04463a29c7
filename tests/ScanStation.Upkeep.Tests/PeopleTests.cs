using ScanStation.Dataset;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Review;
using ScanStation.Store;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Upkeep.Tests;

public sealed class PeopleTests : IDisposable
{
    private readonly TestStation test = new(TestStation.OnePage);

    public void Dispose() => test.Dispose();

    [Fact]
    public void Linked_forms_share_a_split_and_count_once_until_that_is_undone()
    {
        string[] forms = [test.AddWriter(), test.AddWriter(), test.AddWriter()];
        var desk = new ReviewDesk(test.Station);

        desk.Pages.Link(forms[0], forms[1]);
        var last = desk.Pages.Link(forms[2], forms[1]);

        var exported = ExportedWriters.Of(test.Station, new ExportOptions { Splits = SplitScheme.FourSets }).Writers;
        Assert.Single(exported.DistinctBy(writer => (writer.Person, writer.Split)));
        Assert.Equal(1, Stats.Of(test.Station, new StatsQuery()).Writers);
        desk.Undo(last.Id);
        Assert.Equal(2, Stats.Of(test.Station, new StatsQuery()).Writers);
    }

    [Fact]
    public void A_link_travels_with_a_merge_and_a_person_withdraws_as_one()
    {
        string[] forms = [test.AddWriter(), test.AddWriter(), test.AddWriter()];
        new PageDesk(test.Station).Link(forms[0], forms[1]);
        var other = Station.Open(test.Folder["other"]);

        Merge.Run(other, test.Station.Folder);
        var erased = WriterWithdrawal.Run(other, forms[1]);

        Assert.Equal((2, 8), (erased.Pages, erased.Samples));
        Assert.Equal(forms[2], Assert.Single(Listing.Writers(other)).Id);
    }

    [Fact]
    public void A_person_who_withdrew_one_form_here_loses_those_that_another_station_links_to_it()
    {
        string[] forms = [test.AddWriter(), test.AddWriter(), test.AddWriter(), test.AddWriter()];
        var other = Station.Open(test.Folder["other"]);
        Merge.Run(other, test.Station.Folder);
        new PageDesk(test.Station).Link(forms[1], forms[0]);
        new PageDesk(test.Station).Link(forms[2], forms[1]);
        WriterWithdrawal.Run(other, forms[1]);

        Merge.Run(other, test.Station.Folder);

        Assert.Equal(forms[3], Assert.Single(Listing.Writers(other)).Id);
    }

    [Fact]
    public void Forms_that_are_linked_through_a_third_are_not_said_to_be_unlinked()
    {
        string[] forms = [test.AddWriter(), test.AddWriter(), test.AddWriter()];
        var desk = new PageDesk(test.Station);
        desk.Link(forms[0], forms[1]);
        desk.Link(forms[1], forms[2]);

        var refusal = Assert.Throws<StationException>(() => desk.Link(forms[0], forms[2], isSame: false));
        desk.Link(forms[1], forms[2], isSame: false);

        Assert.Contains(forms[1], refusal.Message);
        Assert.Equal(2, Stats.Of(test.Station, new StatsQuery()).Writers);
    }

    [Fact]
    public void Linked_forms_are_told_to_disagree()
    {
        var one = test.AddWriter(writer => writer.Ticks["hand"] = ["left"]);
        new PageDesk(test.Station).Link(one, test.AddWriter(writer => writer.Ticks["hand"] = ["right"]));

        using var connection = PlainSql.Connect(test.Station);
        var questions = People.Read(connection).DisagreementsOf(connection, one);

        Assert.Contains("hand", questions);
        Assert.DoesNotContain("consent", questions);
    }

    [Fact]
    public void A_further_form_is_its_persons_from_the_start()
    {
        var first = test.AddWriter();
        var further = FormPrinter.Register(test.Station, test.Printed, count: 1, withCodes: true, person: first)
            .Forms[0];

        test.Feed(test.WriterOf(further).Scan(1));

        Assert.Equal([first, first], Listing.Writers(test.Station).Select(writer => writer.Person));
    }

    [Fact]
    public void For_writer_identification_each_writer_is_in_every_split_with_other_texts()
    {
        test.AddWriter(writer => writer.Writes["L01"] = "");
        test.AddWriter();

        var summary = Exporter.Run(
            test.Station, test.Folder["export"], new ExportOptions { SameWriters = true, Splits = "50/0/50" });

        List<string> TextsOf(string split) =>
            [.. Directory.GetFiles(test.Folder[$"export/{split}"], "*.gt.txt", SearchOption.AllDirectories)
                .Select(File.ReadAllText)];
        Assert.Equal([2, 2], summary.Splits.Select(split => split.Writers));
        Assert.Equal([new(Omission.Empty, 1)], summary.LeftOut);
        Assert.Empty(TextsOf("train").Intersect(TextsOf("test")));
    }
}
