using ScanStation.Dataset;
using ScanStation.Forms;
using ScanStation.Review;
using ScanStation.Store;
using ScanStation.Store.Gating;
using ScanStation.Store.Records;
using ScanStation.TestStations;

namespace ScanStation.Intake.Tests;

public sealed class RescanTests : IDisposable
{
    private readonly TestStation test = new(TestStation.OnePage);

    private ReviewDesk Desk => new(test.Station);

    private List<ListedPage> Pages => [.. Listing.Pages(test.Station)];

    private IReadOnlyList<HoldKind> HeldBecause => Assert.Single(Listing.Writers(test.Station)).HeldBecause;

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData(true, true)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void A_changed_consent_holds_the_writer_however_the_second_scan_comes(bool withCode, bool inAnotherBatch)
    {
        var (writer, _) = test.NewForm(withCode);
        var first = test.Save(writer.Scan(1));
        var second = test.Save(ChangeMind(writer));

        string[][] batches = inAnotherBatch ? [[first], [second]] : [[first, second]];
        Array.ForEach(batches, batch => test.Ingest(batch));

        Assert.Equal([PageStatus.Accepted, PageStatus.Review], Pages.Select(page => page.Status));
        Assert.Contains("in consent", $"{Pages[1].Reason}");
        Assert.Equal([HoldKind.RescanDiffers], HeldBecause);
    }

    [Fact]
    public void Another_answer_and_other_writing_are_each_named()
    {
        var (writer, _) = test.NewForm();
        writer.Ticks["age"] = [];
        test.Feed(writer.Scan(1));

        var addition =
            Marks.Number(test.BoxOf("L03"), writer.Pen) + Marks.BlackedOut(test.BoxOf("age=18-25"), writer.Pen);
        var summary = test.Feed(writer.Scan(1, turnDegrees: 2, damage: addition));

        Assert.Contains("in age, L03.", $"{Assert.Single(summary.Review).Reason}");
    }

    [Fact]
    public void A_true_rescan_at_another_resolution_is_a_duplicate()
    {
        var (writer, _) = test.NewForm();

        test.Feed(writer.Scan(1), writer.Scan(1, turnDegrees: 178, dpi: 200));

        Assert.Equal([PageStatus.Accepted, PageStatus.Duplicate], Pages.Select(page => page.Status));
        Assert.Empty(HeldBecause);
    }

    [Fact]
    public void The_second_scan_goes_to_no_other_writer_and_its_consent_holds_once_it_is_accepted()
    {
        var (writer, serial) = test.NewForm();
        test.Feed(writer.Scan(1), ChangeMind(writer));
        var (rescan, choice) = (Pages[1].Id, new PageChoice(test.DesignId, 1, 1, serial, Replace: true));

        Assert.Throws<StationException>(() => Desk.Pages.Assign(rescan, choice with { WriterId = null }));
        Desk.Pages.Assign(rescan, choice);
        Assert.Equal([HoldKind.ConsentInDoubt], HeldBecause);

        Desk.SettleAnswer(rescan, "consent", "no");
        Assert.Equal([HoldKind.Refused], HeldBecause);
    }

    [Fact]
    public void Setting_the_second_scan_aside_is_no_consent_until_someone_says_so_afterwards()
    {
        var (writer, _) = test.NewForm();
        test.Feed(writer.Scan(1));
        Desk.SettleAnswer(Pages[0].Id, "consent", "yes");
        test.Feed(ChangeMind(writer));

        Desk.Pages.SetAside(Pages[1].Id);
        Assert.Equal([HoldKind.ConsentInDoubt], HeldBecause);

        Desk.SettleAnswer(Pages[0].Id, "consent", "yes");
        Assert.Empty(HeldBecause);
    }

    [Fact]
    public void A_shared_serial_waits_whole_until_a_person_has_vouched_for_every_page()
    {
        using var two = new TestStation();
        var (owner, serial) = two.NewForm();
        var copier = two.WriterOf(new Form(serial, Variant: 1, HasCode: true));
        (copier.Ticks["consent"], copier.Writes["L01"]) = (["no"], "كتاب");
        var rival = two.Feed(owner.Scan(1), copier.Scan(2), copier.Scan(1)).Review.Single().Id;
        var desk = new PageDesk(two.Station);
        Assert.Equal([HoldKind.SharedSerial], two.VerdictOn(serial).HeldBecause);

        desk.SetAside(rival);
        Assert.Equal([HoldKind.SharedSerial], two.VerdictOn(serial).HeldBecause);

        var accepted = Listing.Pages(two.Station).Where(page => page.Status == PageStatus.Accepted).ToList();
        Assert.Throws<StationException>(() => desk.VouchFor(serial, [accepted[0].Id]));
        desk.VouchFor(serial, accepted.ConvertAll(page => page.Id));
        Assert.True(two.VerdictOn(serial).MayGoOut);
    }

    private ColourImage ChangeMind(SyntheticWriter writer) => writer.Scan(
        1,
        turnDegrees: 1,
        damage: Marks.BlackedOut(test.BoxOf("consent=yes"), writer.Pen)
            + Marks.BlackedOut(test.BoxOf("consent=no"), writer.Pen));
}
