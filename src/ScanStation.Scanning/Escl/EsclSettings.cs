using System.Xml.Linq;

namespace ScanStation.Scanning.Escl;

/// <summary>What to ask of a scanner, given what it says that it can do.</summary>
internal sealed class EsclSettings
{
    private const string Colour = "RGB24";

    private static readonly XNamespace Scan = "http://schemas.hp.com/imaging/escl/2011/05/03";
    private static readonly XNamespace Pwg = "http://www.pwg.org/schemas/2010/12/sm";

    // The best first. A PDF holds a JPEG as a rule, and may hold the pages back until the stack is through.
    private static readonly string[] Formats = ["image/png", "image/tiff", "image/jpeg", "application/pdf"];

    private readonly XElement capabilities;
    private readonly XElement input;
    private readonly string format;
    private readonly (int Width, int Height) size;

    public EsclSettings(XElement capabilities, ScanRequest request)
    {
        this.capabilities = capabilities;
        Model = capabilities.Text("MakeAndModel") ?? request.DeviceName;
        PaperSource[] sources = [request.Source, PaperSource.Feeder, PaperSource.Duplex, PaperSource.Glass];
        var offered = sources.Where(source => InputOf(source) is not null).ToList();
        Source = request.Accept(
            offered.Count > 0 ? offered[0] : throw new ScanException(ScanFault.Driver, NoticeKind.NotEscl));
        input = InputOf(Source)!;
        RequireColourAtOurResolution();

        var formats = Profiles.SelectMany(one => one.Texts("DocumentFormat").Concat(one.Texts("DocumentFormatExt")));
        format = Formats.Intersect(formats).FirstOrDefault()
            ?? throw ScanException.Substituted(Model, string.Join(", ", formats.Distinct()));

        var (width, height) = request.Paper.InMm();
        size = (Within(width, "Width"), Within(height, "Height"));
    }

    public string Model { get; }

    public PaperSource Source { get; }

    public ScannerSetup Setup => new(
        Source,
        new Dictionary<string, string>
        {
            ["MakeAndModel"] = Model,
            ["DocumentFormat"] = format,
            ["ColorMode"] = Colour,
            ["Width"] = $"{size.Width}",
            ["Height"] = $"{size.Height}",
        },
        StillOn: []);

    // A source may refer to profiles that the scanner lists once for all.
    private List<XElement> Profiles => input.All("ColorMode").Any()
        ? [input]
        : [.. capabilities.Elements().Where(element => element.Name.LocalName == "SettingProfiles")];

    public XElement ToXml()
    {
        var leastCompression = capabilities.First("CompressionFactorSupport").Number("Min");
        var knowsExtension = Profiles.Exists(profile => profile.All("DocumentFormatExt").Any());
        var region = new XElement(
            Pwg + "ScanRegion",
            new XElement(Pwg + "ContentRegionUnits", "escl:ThreeHundredthsOfInches"),
            new XElement(Pwg + "XOffset", 0),
            new XElement(Pwg + "YOffset", 0),
            new XElement(Pwg + "Width", size.Width),
            new XElement(Pwg + "Height", size.Height));
        return new XElement(
            Scan + "ScanSettings",
            new XAttribute(XNamespace.Xmlns + "scan", Scan),
            new XAttribute(XNamespace.Xmlns + "pwg", Pwg),
            new XElement(Pwg + "Version", "2.0"),
            new XElement(Pwg + "ScanRegions", region),
            new XElement(Pwg + "InputSource", Source == PaperSource.Glass ? "Platen" : "Feeder"),
            new XElement(Scan + "ColorMode", Colour),
            new XElement(Pwg + "DocumentFormat", format),
            knowsExtension ? new XElement(Scan + "DocumentFormatExt", format) : null,
            new XElement(Scan + "XResolution", RawPage.Dpi),
            new XElement(Scan + "YResolution", RawPage.Dpi),
            Source == PaperSource.Glass ? null : new XElement(Scan + "Duplex", Source == PaperSource.Duplex),
            leastCompression is null ? null : new XElement(Scan + "CompressionFactor", leastCompression));
    }

    private XElement? InputOf(PaperSource source) => source switch
    {
        PaperSource.Glass => capabilities.First("PlatenInputCaps"),
        PaperSource.Feeder => capabilities.First("AdfSimplexInputCaps"),
        PaperSource.Duplex => capabilities.First("AdfDuplexInputCaps"),
        _ => null,
    };

    // Lengths are in three-hundredths of an inch.
    private int Within(double mm, string side) => Math.Min(
        Math.Max((int)Math.Round(mm / PaperSizes.MmPerInch * 300), input.Number($"Min{side}") ?? 0),
        input.Number($"Max{side}") ?? int.MaxValue);

    private void RequireColourAtOurResolution()
    {
        var modes = Profiles.SelectMany(profile => profile.Texts("ColorMode")).ToList();
        if (!modes.Exists(mode => mode.EndsWith(Colour, StringComparison.Ordinal)))
        {
            throw ScanException.Substituted(Model, string.Join(", ", modes));
        }

        var listed = Profiles.SelectMany(profile => profile.All("DiscreteResolution"))
            .Select(one => one.Number("XResolution"))
            .ToList();
        var isInRange = Profiles.SelectMany(profile => profile.All("ResolutionRange"))
            .Any(range => range.Number("Min") <= RawPage.Dpi && RawPage.Dpi <= range.Number("Max"));
        if (!listed.Contains(RawPage.Dpi) && !isInRange)
        {
            throw ScanException.Substituted(Model, new ScanNotice(NoticeKind.GivesResolution, listed.Max() ?? 0));
        }
    }
}
