using ScanStation.Scanning.Twain.Binding;

namespace ScanStation.Scanning.Twain;

/// <summary>Sets a source up for forms, in the order of appendix A of the TWAIN 2.4 specification.</summary>
internal sealed class Negotiation(TwainSource source, ScanRequest request)
{
    public const int Rgb = 2;
    public const int MemoryMechanism = 2;
    private const int NativeMechanism = 0;
    private const int Inches = 0;
    private const int Ultrasonic = 0;
    private const int StopOnDoubleFeed = 0;
    private const int AllImages = -1;

    /// <summary>
    /// Features that drop pages, colours or dots, or move the squares, each with the value that means off.
    /// </summary>
    private static readonly (Cap Cap, ItemType Type, int Off)[] HarmfulFeatures =
    [
        (Cap.AutoDiscardBlankPages, ItemType.Int32, -2),
        (Cap.AutomaticColorEnabled, ItemType.Bool, 0),
        (Cap.AutomaticDeskew, ItemType.Bool, 0),
        (Cap.AutomaticRotate, ItemType.Bool, 0),
        (Cap.AutomaticBorderDetection, ItemType.Bool, 0),
        (Cap.AutomaticLengthDetection, ItemType.Bool, 0),
        (Cap.AutoSize, ItemType.UInt16, 0),
        (Cap.ImageMerge, ItemType.UInt16, 0),
        (Cap.AutoBright, ItemType.Bool, 0),
        (Cap.Filter, ItemType.UInt16, 3),
        (Cap.NoiseFilter, ItemType.UInt16, 0),
        (Cap.ImageFilter, ItemType.UInt16, 0),
        (Cap.Rotation, ItemType.Fix32, 0),
        (Cap.Mirror, ItemType.UInt16, 0),
        (Cap.XScaling, ItemType.Fix32, 1),
        (Cap.YScaling, ItemType.Fix32, 1),
        (Cap.JobControl, ItemType.UInt16, 0),
        (Cap.PrinterEnabled, ItemType.Bool, 0),
        (Cap.UndefinedImageSize, ItemType.Bool, 0),
    ];

    private readonly Capabilities capabilities = new(source);

    public static int SizeCode(PaperSize paper) => paper switch
    {
        PaperSize.Letter => 3,
        PaperSize.Legal => 4,
        PaperSize.A3 => 11,
        _ => 1,
    };

    public ReadBack Run()
    {
        // Drivers remember the settings of the last program that used them.
        if (!request.KeepsDriverSettings)
        {
            capabilities.ResetAll();
        }

        if (capabilities[Cap.DeviceOnline] == 0)
        {
            throw ScanException.Of(ScanFault.Offline);
        }

        if (capabilities[Cap.UiControllable] == 0)
        {
            throw source.NeedsItsWindow();
        }

        capabilities.Set(Cap.Indicators, ItemType.Bool, 0);
        SetPaperSource();
        capabilities.Set(Cap.Units, ItemType.UInt16, Inches);
        SetResolution();
        SetPaperSize();
        SwitchOffHarmfulFeatures();
        SetPixels();

        // Again, since each pixel type has resolutions and filters of its own.
        SetResolution();
        SwitchOffHarmfulFeatures();
        capabilities.Set(Cap.XferCount, ItemType.Int16, ImagesWanted());
        return new ReadBack(source, request, HarmfulFeatures.Select(feature => (feature.Cap, feature.Off)));
    }

    private bool UsesFeeder() => request.Source != PaperSource.Glass && capabilities[Cap.FeederEnabled] != 0;

    private int ImagesWanted() => !UsesFeeder() ? 1
        : !request.IsTest ? AllImages
        : capabilities[Cap.DuplexEnabled] > 0 ? 2
        : 1;

    private void SwitchOffHarmfulFeatures()
    {
        foreach (var (cap, type, off) in HarmfulFeatures)
        {
            capabilities.Set(cap, type, off);
        }
    }

    private void SetPaperSource()
    {
        var duplex = request.Source == PaperSource.Duplex ? 1 : 0;
        capabilities.Set(Cap.DuplexEnabled, ItemType.Bool, duplex);
        capabilities.Set(Cap.FeederEnabled, ItemType.Bool, request.Source == PaperSource.Glass ? 0 : 1);
        if (!UsesFeeder())
        {
            return;
        }

        // Some drivers offer both sides only once the feeder is on.
        capabilities.Set(Cap.DuplexEnabled, ItemType.Bool, duplex);
        capabilities.Set(Cap.AutoFeed, ItemType.Bool, 1);
        capabilities.Set(Cap.AutoScan, ItemType.Bool, 1);
        capabilities.Set(Cap.DoubleFeedDetection, ItemType.UInt16, Ultrasonic, Container.Array);
        capabilities.Set(Cap.DoubleFeedDetectionResponse, ItemType.UInt16, StopOnDoubleFeed, Container.Array);
    }

    private void SetResolution()
    {
        capabilities.Set(Cap.XResolution, ItemType.Fix32, RawPage.Dpi);
        capabilities.Set(Cap.YResolution, ItemType.Fix32, RawPage.Dpi);
    }

    private void SetPaperSize()
    {
        capabilities.Set(Cap.SupportedSizes, ItemType.UInt16, SizeCode(request.Paper));
        if (capabilities[Cap.SupportedSizes] == SizeCode(request.Paper) ||
            capabilities[Cap.PhysicalWidth] is not { } widthInches ||
            capabilities[Cap.PhysicalHeight] is not { } heightInches)
        {
            return;
        }

        // The whole width holds the sheet whether the feeder centres it or not.
        var frame = new TwImageLayout
        {
            Right = TwFix32.From(widthInches),
            Bottom = TwFix32.From(Math.Min(heightInches, request.Paper.InMm().Height / PaperSizes.MmPerInch)),
        };
        source.Call(Dat.ImageLayout, Msg.Set, ref frame);
    }

    private void SetPixels()
    {
        var wantsMemory = request.Transfer == TransferMode.Memory;
        capabilities.Set(Cap.XferMech, ItemType.UInt16, wantsMemory ? MemoryMechanism : NativeMechanism);
        capabilities.Set(Cap.PixelType, ItemType.UInt16, Rgb);
        capabilities.Set(Cap.BitDepth, ItemType.UInt16, 24);

        // Zero is plain for each: not compressed, zero is black, a pixel's colours lie together.
        Cap[] layout = [Cap.Compression, Cap.PixelFlavor, Cap.PlanarChunky];
        foreach (var cap in layout)
        {
            capabilities.Set(cap, ItemType.UInt16, 0);
        }

        // A native image describes its own layout, so it serves where strips would not be plain.
        if (layout.Any(cap => capabilities[cap] > 0))
        {
            capabilities.Set(Cap.XferMech, ItemType.UInt16, NativeMechanism);
        }
    }
}
