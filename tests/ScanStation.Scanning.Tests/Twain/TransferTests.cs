using ScanStation.Scanning.Twain.Binding;

namespace ScanStation.Scanning.Tests.Twain;

public sealed class TransferTests
{
    [Theory]
    [InlineData]
    [InlineData(Quirk.Version1Manager)]
    [InlineData(Quirk.OnlyOldCallback)]
    [InlineData(Quirk.NoCallback)]
    [InlineData(Quirk.ReadyBeforeEnableReturns)]
    [InlineData(Quirk.UnterminatedName)]
    [InlineData(Quirk.ResetAllFails)]
    [InlineData(Quirk.AnswersWithEnumerations)]
    [InlineData(Quirk.AnswersWithRanges)]
    [InlineData(Quirk.AnswersWithArrays)]
    [InlineData(Quirk.AnswersOnlyGetCurrent)]
    [InlineData(Quirk.AnswersOnlyGet)]
    [InlineData(Quirk.UnknownCount)]
    [InlineData(Quirk.UnknownCount, Quirk.EmptyOnlyOnNextSheet)]
    [InlineData(Quirk.TrayEmptiesEarly)]
    [InlineData(Quirk.NoPadding, Quirk.ClaimsPlanar)]
    [InlineData(Quirk.ZeroColumns)]
    [InlineData(Quirk.ZeroColumns, Quirk.ZeroSize)]
    [InlineData(Quirk.ZeroColumns, Quirk.WrongSize)]
    [InlineData(Quirk.EmptyStrips)]
    [InlineData(Quirk.RowsLeftAtCapacity)]
    [InlineData(Quirk.StripSizeChangesWithPage)]
    [InlineData(Quirk.UnknownSize)]
    [InlineData(Quirk.UnknownSize, Quirk.Tiles)]
    [InlineData(Quirk.WrongSize)]
    [InlineData(Quirk.OnlyFirstBitsPerSample)]
    [InlineData(Quirk.NoStripsAfterAll)]
    [InlineData(Quirk.NativeTiff)]
    [InlineData(Quirk.TopDownBitmap)]
    public void Pages_are_exact_by_both_transfers(params Quirk[] quirks)
    {
        foreach (var transfer in Enum.GetValues<TransferMode>())
        {
            var source = new TestSource(quirks);

            var scan = TestScan.Run(source, transfer);

            scan.AssertComplete();
            Assert.Equal("300", scan.Kept.Setup.Settings["XResolution"]);
            var isNative = transfer == TransferMode.Native || quirks.Contains(Quirk.NoStripsAfterAll);
            Assert.DoesNotContain(isNative ? Dat.ImageMemXfer : Dat.ImageNativeXfer, source.Calls);
        }
    }

    [Fact]
    public void Without_a_callback_the_notice_comes_through_the_pump()
    {
        var source = new TestSource(Quirk.NoCallback);

        Assert.Equal("message pump", TestScan.Run(source).Kept.Setup.Settings["Notification"]);
        Assert.Contains(Dat.Event, source.Calls);
    }

    [Fact]
    public void A_source_that_insists_on_native_images_is_read_that_way()
    {
        var source = new TestSource();
        source.Capabilities.Stick(Cap.XferMech, 0);

        TestScan.Run(source).AssertComplete();
    }

    [Fact]
    public void Strips_that_would_be_inverted_are_avoided()
    {
        var source = new TestSource();
        source.Capabilities.Stick(Cap.PixelFlavor, 1);

        TestScan.Run(source).AssertComplete();
        Assert.DoesNotContain(Dat.ImageMemXfer, source.Calls);
    }

    [Fact]
    public void A_page_with_a_gap_is_never_kept() =>
        TestScan.Run(new TestSource(Quirk.MissingStrip)).AssertStopped(ScanFault.Driver, 0, "without sending all");

    [Fact]
    public void A_page_past_the_limit_is_refused_before_memory_is_taken()
    {
        var page = new PageAssembler();

        Assert.Throws<ScanException>(() => page.Add(0, uint.MaxValue, 1, 3, new byte[3]));
    }

    [Fact]
    public void A_driver_stuck_on_one_page_is_stopped()
    {
        var scan = TestScan.Run(new TestSource(Quirk.RepeatsOnePageForever));

        Assert.Contains("same picture", scan.Fault.Notice.English());
        Assert.Equal(50, scan.Kept.Pages.Count);
    }

    [Fact]
    public void Where_there_are_window_messages_no_callback_is_registered() =>
        TestScan.Run(new TestSource(Quirk.SilentOnceItHasACallback) { NeedsCallback = false }).AssertComplete();

    [Theory]
    [InlineData]
    [InlineData(Quirk.IgnoresTheCount)]
    public void A_test_takes_one_sheet(params Quirk[] quirks)
    {
        static ScanRequest AsTest(ScanRequest request) => request with { IsTest = true };

        TestScan.Run(new TestSource(quirks), change: AsTest).AssertComplete(pages: 1);
        TestScan.Run(new TestSource(quirks), from: PaperSource.Duplex, change: AsTest).AssertComplete(pages: 2);
    }
}
