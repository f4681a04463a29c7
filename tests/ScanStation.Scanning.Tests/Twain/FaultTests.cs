using ScanStation.Scanning.Twain.Binding;

namespace ScanStation.Scanning.Tests.Twain;

public sealed class FaultTests
{
    private static readonly Reply Unexplained = new(ReturnCode.Failure, Condition.OperationError);

    [Theory]
    [InlineData(1, 20, "Jam", "jammed")]
    [InlineData(1, 21, "DoubleFeed", "Two sheets")]
    [InlineData(1, 24, "CoverOpen", "cover")]
    [InlineData(1, 23, "Offline", "offline")]
    [InlineData(1, 25, "Driver", "damaged corner")]
    [InlineData(1, 26, "Driver", "focus")]
    [InlineData(1, 27, "Driver", "too light")]
    [InlineData(1, 28, "Driver", "too dark")]
    [InlineData(1, 5, "Driver", "look for a jam")]
    [InlineData(1, 2, "Driver", "out of memory")]
    [InlineData(1, 1, "Driver", "condition code 1")]
    [InlineData(1, 11, "Driver", "condition code 11")]
    [InlineData(1, 12, "Driver", "condition code 12")]
    [InlineData(3, 0, "Cancelled", "cancelled")]
    public void A_fault_keeps_the_finished_pages_and_drops_the_partial_one(
        ushort code, ushort condition, string fault, string saying)
    {
        var reply = new Reply((ReturnCode)code, (Condition)condition);
        foreach (var call in new[] { Dat.ImageInfo, Dat.ImageMemXfer, Dat.ImageNativeXfer })
        {
            var source = new TestSource { Fault = (call, 2, reply) };
            var transfer = call == Dat.ImageNativeXfer ? TransferMode.Native : TransferMode.Memory;

            TestScan.Run(source, transfer).AssertStopped(Enum.Parse<ScanFault>(fault), 2, saying);
        }
    }

    [Fact]
    public void A_jam_between_pages_keeps_the_page_before_it()
    {
        var source =
            new TestSource { Fault = (Dat.PendingXfers, 0, new Reply(ReturnCode.Failure, Condition.PaperJam)) };

        TestScan.Run(source).AssertStopped(ScanFault.Jam, 1);
    }

    [Fact]
    public void Paper_that_runs_out_in_the_middle_of_a_page_is_a_jam()
    {
        var source = new TestSource { Fault = (Dat.ImageMemXfer, 2, new Reply(ReturnCode.Failure, Condition.NoMedia)) };

        TestScan.Run(source).AssertStopped(ScanFault.Jam, 2);
    }

    [Theory]
    [InlineData(10, 0, "Busy")]
    [InlineData(11, 0, "Busy")]
    [InlineData(1, 4, "Busy")]
    [InlineData(1, 3, "Offline")]
    [InlineData(1, 29, "FeederEmpty")]
    public void A_source_that_does_not_start_says_why(ushort code, ushort condition, string fault)
    {
        var source =
            new TestSource { Fault = (Dat.UserInterface, 0, new Reply((ReturnCode)code, (Condition)condition)) };

        TestScan.Run(source).AssertStopped(Enum.Parse<ScanFault>(fault), 0);
    }

    [Fact]
    public void A_scanner_that_is_offline_is_not_started()
    {
        var source = new TestSource();
        source.Capabilities[Cap.DeviceOnline] = 0;

        TestScan.Run(source).AssertStopped(ScanFault.Offline, 0);
    }

    [Fact]
    public void A_paper_sensor_cannot_stop_a_scan_but_explains_one_that_does_not_start()
    {
        var misreporting = new TestSource();
        var empty = new TestSource { Fault = (Dat.UserInterface, 0, Unexplained) };
        misreporting.Capabilities[Cap.FeederLoaded] = empty.Capabilities[Cap.FeederLoaded] = 0;

        TestScan.Run(misreporting).AssertComplete();
        TestScan.Run(empty).AssertStopped(ScanFault.FeederEmpty, 0);
    }

    [Fact]
    public void A_feeder_without_a_sensor_is_not_taken_for_empty()
    {
        var source = new TestSource { Fault = (Dat.UserInterface, 0, Unexplained) };
        source.Capabilities[Cap.FeederLoaded] = source.Capabilities[Cap.PaperDetectable] = 0;

        TestScan.Run(source).AssertStopped(ScanFault.Driver, 0);
    }

    [Fact]
    public void A_failure_after_the_last_page_ends_the_stack_only_where_the_feeder_is_empty()
    {
        var last = TestScan.Run(new TestSource { Fault = (Dat.PendingXfers, 2, Unexplained) });
        var early = TestScan.Run(new TestSource { Fault = (Dat.PendingXfers, 1, Unexplained) });

        last.AssertComplete();
        Assert.Contains("no more than 3 pages", Assert.Single(last.Kept.Warnings));
        early.AssertStopped(ScanFault.Driver, 2, "feed the next sheet");
    }

    [Fact]
    public void A_request_to_close_is_forgotten_once_the_first_page_comes() =>
        TestScan.Run(new TestSource(Quirk.AsksToCloseAndThenScans)).AssertComplete();

    [Theory]
    [InlineData(Quirk.AsksToCloseBeforeFirstPage, "Cancelled", 0)]
    [InlineData(Quirk.AsksToCloseAfterFirstPage, "Cancelled", 1)]
    [InlineData(Quirk.ShowsWindowAnyway, "Refused", 0)]
    public void A_stack_that_ends_early_is_never_called_complete(Quirk quirk, string fault, int pages) =>
        TestScan.Run(new TestSource(quirk)).AssertStopped(Enum.Parse<ScanFault>(fault), pages);

    [Fact]
    public void A_jam_that_the_driver_hides_is_suspected_from_the_paper_left()
    {
        Assert.Contains(
            "paper is left", TestScan.Run(new TestSource(Quirk.JamEndsBatchQuietly)).Kept.Warnings.Single());
        Assert.Empty(TestScan.Run(new TestSource()).Kept.Warnings);
    }

    [Fact]
    public void A_duplex_stack_that_ends_on_a_front_is_a_jam() =>
        TestScan.Run(new TestSource(), from: PaperSource.Duplex).AssertStopped(ScanFault.Jam, 3, "one side");

    [Fact]
    public void A_cancel_finishes_both_sides_of_the_sheet() => TestScan
        .Run(new TestSource { Images = 8 }, from: PaperSource.Duplex, cancelOnPage: 2)
        .AssertStopped(ScanFault.Cancelled, 4);

    [Fact]
    public void A_cancel_keeps_the_pages_that_the_scanner_has_buffered() => TestScan
        .Run(new TestSource(Quirk.CanStopFeeder) { Images = 8 }, cancelOnPage: 0)
        .AssertStopped(ScanFault.Cancelled, 2);
}
