using ScanStation.Scanning.Twain.Binding;

namespace ScanStation.Scanning.Tests.Twain;

public sealed class NegotiationTests
{
    [Fact]
    public void Harmful_features_are_switched_off_and_every_setting_is_recorded()
    {
        var setup = TestScan.Run(new TestSource()).Kept.Setup;

        var expected = new Dictionary<string, string>
        {
            ["Indicators"] = "0",
            ["FeederEnabled"] = "1",
            ["DuplexEnabled"] = "0",
            ["DoubleFeedDetectionResponse"] = "0",
            ["XferCount"] = "-1",
            ["PixelType"] = "2",
            ["BitDepth"] = "24",
            ["AutoDiscardBlankPages"] = "-2",
            ["AutomaticColorEnabled"] = "0",
            ["AutomaticDeskew"] = "0",
            ["Filter"] = "3",
            ["NoiseFilter"] = "0",
            ["XScaling"] = "1",
        };
        Assert.All(expected, setting => Assert.Contains(setting, setup.Settings));
        Assert.Equal(PaperSource.Feeder, setup.Source);
        Assert.Empty(setup.StillOn);
    }

    [Fact]
    public void A_feature_that_stays_on_is_named()
    {
        var source = new TestSource();
        source.Capabilities.Stick(Cap.NoiseFilter, 1);

        Assert.Equal(["NoiseFilter"], TestScan.Run(source).Kept.Setup.StillOn);
    }

    [Theory]
    [InlineData("XResolution", 200, "\"Test source\" gives 200 DPI")]
    [InlineData("YResolution", 600, "\"Test source\" gives 600 DPI")]
    [InlineData("PixelType", 1, "\"Test source\" gives grey")]
    [InlineData("PixelType", 0, "\"Test source\" gives black and white")]
    [InlineData("BitDepth", 48, "\"Test source\" gives 48-bit colour")]
    [InlineData("UiControllable", 0, "\"Test source\" cannot scan without its own window")]
    public void A_substitute_is_refused_by_name_before_paper_moves(string capability, int value, string message)
    {
        foreach (var source in new TestSource[] { new(), new(Quirk.SubstitutesInSilence) })
        {
            source.Capabilities.Stick(Enum.Parse<Cap>(capability), value);

            TestScan.Run(source).AssertStopped(ScanFault.Refused, 0, message);
            Assert.DoesNotContain(Dat.UserInterface, source.Calls);
        }
    }

    [Fact]
    public void A_depth_counted_for_one_colour_is_accepted()
    {
        var source = new TestSource();
        source.Capabilities.Stick(Cap.BitDepth, 8);

        TestScan.Run(source).AssertComplete();
    }

    [Fact]
    public void A_change_to_grey_within_the_stack_stops_it() =>
        TestScan.Run(new TestSource(Quirk.GreyFromSecondPage)).AssertStopped(ScanFault.Refused, 1, "gives grey");

    [Fact]
    public void A_resolution_admitted_only_after_the_transfer_is_refused() =>
        TestScan.Run(new TestSource(Quirk.AdmitsLowResolutionAfterTransfer)).AssertStopped(ScanFault.Refused, 0, "150");

    [Fact]
    public void A_page_too_narrow_for_its_paper_is_refused()
    {
        var source = new TestSource();
        source.Capabilities[Cap.SupportedSizes] = 0;

        TestScan.Run(source).AssertStopped(ScanFault.Refused, 0, "101 pixels across A4, not 2480");
    }

    [Fact]
    public void Without_paper_sizes_the_whole_width_is_scanned_so_that_a_centred_sheet_fits()
    {
        var source = new TestSource();

        TestScan.Run(source).AssertComplete();
        Assert.Equal([0, 0, 9, 11], source.Frame.Select(edge => (int)(short)edge));
    }

    [Fact]
    public void An_unknown_name_opens_no_other_source() =>
        TestScan.Run(new TestSource(), name: "Other").AssertStopped(ScanFault.NotFound, 0, "twain:Other");

    [Fact]
    public void The_glass_gives_one_page() => TestScan.Run(new TestSource(), from: PaperSource.Glass).AssertComplete(1);

    [Fact]
    public void A_scanner_without_a_feeder_uses_its_glass_unless_the_feeder_was_asked_for()
    {
        static TestSource Flatbed()
        {
            var source = new TestSource();
            source.Capabilities.Stick(Cap.FeederEnabled, 0);
            return source;
        }

        TestScan.Run(Flatbed()).AssertComplete(1);
        TestScan.Run(Flatbed(), from: PaperSource.Feeder).AssertStopped(ScanFault.Refused, 0, "\"feeder\"");
    }

    [Fact]
    public void Duplex_is_refused_where_backs_would_be_lost()
    {
        var source = new TestSource();
        source.Capabilities.Remove(Cap.DuplexEnabled);

        TestScan.Run(source, from: PaperSource.Duplex).AssertStopped(ScanFault.Refused, 0, "\"duplex\"");
    }

    [Fact]
    public void A_scanner_that_gives_both_sides_unasked_is_counted_as_duplex()
    {
        var source = new TestSource { Images = 4 };
        source.Capabilities.Stick(Cap.DuplexEnabled, 1);

        var scan = TestScan.Run(source, from: PaperSource.Feeder);

        scan.AssertComplete(4);
        Assert.Equal(2, scan.Kept.Setup.PagesPerSheet);
    }

    [Fact]
    public void Filters_that_come_with_the_pixel_type_are_switched_off_too()
    {
        var setup = TestScan.Run(new TestSource(Quirk.FiltersForEachPixelType)).Kept.Setup;

        Assert.Equal(("0", "3"), (setup.Settings["NoiseFilter"], setup.Settings["Filter"]));
    }

    [Theory]
    [InlineData(false, "1")]
    [InlineData(true, "0")]
    public void What_was_set_in_the_drivers_window_can_be_kept(bool keeps, string noiseFilter)
    {
        var source = new TestSource(Quirk.RemovesDotsAtFactorySettings);

        var scan = TestScan.Run(source, change: request => request with { KeepsDriverSettings = keeps });

        Assert.Equal(noiseFilter, scan.Kept.Setup.Settings["NoiseFilter"]);
    }
}
