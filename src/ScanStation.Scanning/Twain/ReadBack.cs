using System.Globalization;
using ScanStation.Scanning.Twain.Binding;

namespace ScanStation.Scanning.Twain;

/// <summary>What a source says after the last setting. Refuses a source, or a page, that is not as asked.</summary>
internal sealed class ReadBack
{
    /// <summary>Drivers that count in centimetres report 299.7.</summary>
    private const double DpiTolerance = 1;

    /// <summary>Between a page at the next resolution down, 240 DPI, and a page with its edges trimmed.</summary>
    private const double NarrowestShareOfPaper = 0.85;

    private readonly Dictionary<Cap, double> values = [];
    private readonly ScanRequest request;
    private readonly string name;

    public ReadBack(TwainSource source, ScanRequest request, IEnumerable<(Cap Cap, int Off)> harmfulFeatures)
    {
        this.request = request;
        name = source.Name;
        var capabilities = new Capabilities(source);
        foreach (var cap in Enum.GetValues<Cap>().Except([Cap.SupportedCaps, Cap.FeederLoaded]))
        {
            if (capabilities[cap] is { } value)
            {
                values[cap] = value;
            }
        }

        RequireFormat(this[Cap.XResolution], this[Cap.YResolution], this[Cap.PixelType], this[Cap.BitDepth]);
        Transfer = this[Cap.XferMech] switch
        {
            null => request.Transfer,
            Negotiation.MemoryMechanism => TransferMode.Memory,
            _ => TransferMode.Native,
        };

        var stillOn = harmfulFeatures.Where(feature => this[feature.Cap] is { } value && value != feature.Off);
        Setup = new ScannerSetup(ActualSource(), Describe(source), [.. stillOn.Select(feature => $"{feature.Cap}")]);
    }

    public ScannerSetup Setup { get; }

    public TransferMode Transfer { get; }

    private double? this[Cap cap] => values.TryGetValue(cap, out var value) ? value : null;

    /// <summary>
    /// Only the total of the bits is looked at: drivers fill in the rest, and the planar flag, wrongly.
    /// </summary>
    public void Check(TwImageInfo info) =>
        RequireFormat(info.XResolution.Value, info.YResolution.Value, info.PixelType, info.BitsPerPixel);

    /// <summary>Catches a driver that reports what was asked for, and scans something else.</summary>
    public void Check(RawPage page)
    {
        var expected = request.Paper.InMm().Width / PaperSizes.MmPerInch * RawPage.Dpi;
        var isPaperKnown = this[Cap.SupportedSizes] == Negotiation.SizeCode(request.Paper);
        if (isPaperKnown && page.Width < NarrowestShareOfPaper * expected)
        {
            throw ScanException.Substituted(
                name, new ScanNotice(NoticeKind.GivesWidth, page.Width, request.Paper.ToString(), expected));
        }
    }

    private void RequireFormat(double? xDpi, double? yDpi, double? pixelType, double? bits)
    {
        foreach (var dpi in new[] { xDpi, yDpi })
        {
            if (dpi > 0 && Math.Abs(dpi.Value - RawPage.Dpi) > DpiTolerance)
            {
                throw ScanException.Substituted(name, new ScanNotice(NoticeKind.GivesResolution, dpi.Value));
            }
        }

        if (pixelType is not (null or Negotiation.Rgb))
        {
            throw ScanException.Substituted(name, pixelType switch
            {
                0 => NoticeKind.GivesBlackAndWhite,
                1 => NoticeKind.GivesGrey,
                _ => new ScanNotice(NoticeKind.GivesPixelType, pixelType.Value),
            });
        }

        // Older drivers count the bits of one colour.
        if (bits is not (null or 8 or 24))
        {
            throw ScanException.Substituted(name, new ScanNotice(NoticeKind.GivesColourDepth, bits.Value));
        }
    }

    private PaperSource ActualSource()
    {
        // A scanner with nothing but a feeder may not have the switch.
        var usesFeeder = (this[Cap.FeederEnabled] ?? this[Cap.AutoFeed] ?? this[Cap.Duplex]) > 0;
        var feeder = this[Cap.DuplexEnabled] > 0 ? PaperSource.Duplex : PaperSource.Feeder;
        return request.Accept(usesFeeder ? feeder : PaperSource.Glass);
    }

    private Dictionary<string, string> Describe(TwainSource source)
    {
        var version = source.Identity.Version;
        var settings = values.ToDictionary(
            setting => setting.Key.ToString(),
            setting => setting.Value.ToString("0.###", CultureInfo.InvariantCulture));
        settings["Manufacturer"] = source.Identity.Manufacturer.ToString();
        settings["DriverVersion"] = $"{version.MajorNum}.{version.MinorNum} {version.Info}".Trim();
        settings["HostBits"] = Environment.Is64BitProcess ? "64" : "32";
        settings["Notification"] = source.HasCallback ? "callback" : "message pump";
        return settings;
    }
}
