namespace ScanStation.Scanning;

internal enum ScanFault
{
    /// <summary>Any failure that the driver does not explain better.</summary>
    Driver,

    /// <summary>TWAIN or SANE itself is missing.</summary>
    NotInstalled,
    NotFound,
    NobodyLoggedOn,

    /// <summary>The scanner cannot, or will not, scan as asked.</summary>
    Refused,
    Busy,
    Offline,
    FeederEmpty,
    Jam,
    DoubleFeed,
    CoverOpen,
    Cancelled,

    /// <summary>A page could not be written to disk.</summary>
    NotKept,
    HostDied,
    TimedOut,
}

/// <summary>
/// Ends a scan. The message says what happened; <see cref="ScanResult"/> adds what to do with the paper.
/// </summary>
internal sealed class ScanException(ScanFault fault, string message) : Exception(message)
{
    /// <summary>Without that setting, each TWAIN scan starts by undoing what was set in the driver.</summary>
    public const string OwnSettings =
        "Change that in the driver's own settings, and for TWAIN set KeepDriverSettings for this scanner.";

    public ScanFault Fault => fault;

    /// <summary>A fault that every kind of driver reports, in the same words for all.</summary>
    public static ScanException Of(ScanFault fault) => new(fault, fault switch
    {
        ScanFault.NobodyLoggedOn => "Nobody is logged on. Scanner drivers need a desktop: log on at this computer.",
        ScanFault.Busy => "The scanner is busy. Close any other program that uses it.",
        ScanFault.Offline => "The scanner is offline. Check its power and its cable.",
        ScanFault.FeederEmpty => "The feeder is empty. Load the sheets, or choose the glass.",
        ScanFault.Jam => "The paper jammed. Clear the feeder.",
        ScanFault.DoubleFeed => "Two sheets went in together. Separate them.",
        ScanFault.CoverOpen => "The scanner's cover is open. Close it.",
        ScanFault.Cancelled => "The scan was cancelled.",
        _ => throw new ArgumentOutOfRangeException(nameof(fault), fault, "This fault needs a message of its own."),
    });

    public static ScanException NotFound(string scannerId) =>
        new(ScanFault.NotFound, $"There is no scanner \"{scannerId}\". Run \"scanstation scanners\" to list them.");

    /// <param name="given">What the scanner gives instead, such as "200 DPI".</param>
    public static ScanException Substituted(string scanner, string given) => new(
        ScanFault.Refused,
        $"\"{scanner}\" gives {given} when asked for {RawPage.Dpi} DPI in 24-bit colour. {OwnSettings}");
}
