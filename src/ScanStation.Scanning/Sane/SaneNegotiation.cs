using System.Globalization;

namespace ScanStation.Scanning.Sane;

/// <summary>
/// Sets a device up for forms, and reads it back. SANE fixes few names, so backends' habits are followed.
/// </summary>
internal sealed class SaneNegotiation(nint device, ScanRequest request)
{
    /// <summary>Options that drop pages or dots, or move the squares. Zero switches each off.</summary>
    private static readonly string[] HarmfulOptions =
    [
        "swskip", "swdespeck", "swdeskew", "swcrop", "swderotate", "hwdeskewcrop", "autocrop", "ald", "adf-crp",
        "adf-skew", "deskew", "preview",
    ];

    private static readonly string[] ResolutionOptions = ["resolution", "x-resolution", "y-resolution"];
    private static readonly string[] DuplexSwitches = ["adf-mode", "ScanMode"];

    public ScannerSetup Run()
    {
        SetPaperSource();
        Choose("mode", mode => mode.Equals("Color", StringComparison.OrdinalIgnoreCase), IsColour);
        Find("depth")?.TrySet(8);
        foreach (var name in ResolutionOptions)
        {
            Find(name)?.TrySet(RawPage.Dpi);
        }

        SetArea();
        foreach (var name in HarmfulOptions)
        {
            Find(name)?.TrySet(0);
        }

        Find("compression")?.TrySet("None");
        Find("df-action")?.TrySet("Stop");

        // That only says what to do about a double feed. This detects one, and is off until it is asked for.
        Find("df-thickness")?.TrySet(1);
        SetRequestedOptions();
        return ReadBack();
    }

    private static bool Mentions(string text, params string[] words) =>
        words.Any(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));

    private static bool IsColour(string mode) => Mentions(mode, "color", "colour") && !Mentions(mode, "lineart", "48");

    private static bool IsDuplex(string source) => Mentions(source, "duplex");

    private static bool IsFeeder(string source) => Mentions(source, "adf", "feeder", "duplex");

    private static bool IsFrontFeeder(string source) => IsFeeder(source) && !Mentions(source, "duplex", "back");

    private SaneOption? Find(string name) => SaneOption.All(device).Find(option => option.Name == name);

    /// <summary>Takes the first choice that meets the earliest test.</summary>
    private void Choose(string name, params Predicate<string>[] tests)
    {
        var option = Find(name);
        if (tests.Select(test => option?.Choices.Find(test)).FirstOrDefault(found => found is not null) is { } choice)
        {
            option?.TrySet(choice);
        }
    }

    private void SetPaperSource()
    {
        var wantsDuplex = request.Source == PaperSource.Duplex;
        Choose("source", request.Source switch
        {
            PaperSource.Glass => [source => Mentions(source, "flatbed", "table", "glass")],
            PaperSource.Duplex => [IsDuplex, IsFrontFeeder],
            _ => [IsFrontFeeder, IsFeeder],
        });

        Find("duplex")?.TrySet(wantsDuplex ? 1 : 0);
        foreach (var name in DuplexSwitches)
        {
            Choose(name, choice => Mentions(choice, wantsDuplex ? "duplex" : "simplex"));
        }
    }

    private void SetArea()
    {
        // A backend that knows the sheet's size centres it. For the others, the whole width is sure to hold it.
        var (widthMm, heightMm) = request.Paper.InMm();
        Find("page-width")?.TrySet(widthMm);
        Find("page-height")?.TrySet(heightMm);
        Find("tl-x")?.TrySet(0);
        Find("tl-y")?.TrySet(0);
        if (Find("br-x") is { } right && Find("br-y") is { } bottom)
        {
            right.TrySet(right.Maximum ?? widthMm);
            bottom.TrySet(Math.Min(bottom.Maximum ?? heightMm, heightMm));
        }
    }

    private void SetRequestedOptions()
    {
        foreach (var (name, value) in request.Options)
        {
            if (Find(name)?.TrySet(value) != true)
            {
                throw new ScanException(
                    ScanFault.Refused,
                    new ScanNotice(NoticeKind.OptionRefused, request.DeviceName, name, value, request.DeviceName));
            }
        }
    }

    private ScannerSetup ReadBack()
    {
        var settings = new Dictionary<string, string>();
        foreach (var option in SaneOption.All(device))
        {
            if (option.Read() is { } value)
            {
                settings[option.Name] = value;
            }
        }

        RequireFormat(settings);
        var stillOn = HarmfulOptions.Where(name => settings.GetValueOrDefault(name) is not (null or "0" or "no"));
        return new ScannerSetup(request.Accept(ActualSource(settings)), settings, [.. stillOn]);
    }

    private void RequireFormat(Dictionary<string, string> settings)
    {
        var resolutions = ResolutionOptions.Where(settings.ContainsKey).Select(name => settings[name]);
        var wanted = RawPage.Dpi.ToString(CultureInfo.InvariantCulture);
        if (resolutions.DefaultIfEmpty("?").FirstOrDefault(dpi => dpi != wanted) is { } other)
        {
            throw ScanException.Substituted(request.DeviceName, new ScanNotice(NoticeKind.GivesResolution, other));
        }

        if (settings.TryGetValue("mode", out var mode) && !IsColour(mode))
        {
            throw ScanException.Substituted(request.DeviceName, new ScanNotice(NoticeKind.GivesMode, mode));
        }
    }

    private static PaperSource ActualSource(Dictionary<string, string> settings)
    {
        var source = settings.GetValueOrDefault("source", "");
        if (!IsFeeder(source))
        {
            return PaperSource.Glass;
        }

        var isDuplex = IsDuplex(source) || settings.GetValueOrDefault("duplex") == "yes" ||
            DuplexSwitches.Any(name => IsDuplex(settings.GetValueOrDefault(name, "")));
        return isDuplex ? PaperSource.Duplex : PaperSource.Feeder;
    }
}
