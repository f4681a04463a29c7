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
/// Ends a scan. The notice says what happened; <see cref="ScanResult"/> adds what to do with the paper.
/// </summary>
internal sealed class ScanException(ScanFault fault, ScanNotice notice) : Exception($"{notice}")
{
    public ScanFault Fault => fault;

    public ScanNotice Notice => notice;

    /// <summary>A fault that every kind of driver reports, in the same words for all.</summary>
    public static ScanException Of(ScanFault fault) => new(fault, fault switch
    {
        ScanFault.NobodyLoggedOn => NoticeKind.NobodyLoggedOn,
        ScanFault.Busy => NoticeKind.Busy,
        ScanFault.Offline => NoticeKind.Offline,
        ScanFault.FeederEmpty => NoticeKind.FeederEmpty,
        ScanFault.Jam => NoticeKind.Jam,
        ScanFault.DoubleFeed => NoticeKind.DoubleFeed,
        ScanFault.CoverOpen => NoticeKind.CoverOpen,
        ScanFault.Cancelled => NoticeKind.Cancelled,
        _ => throw new ArgumentOutOfRangeException(nameof(fault), fault, "This fault needs a message of its own."),
    });

    public static ScanException NotFound(string scannerId) =>
        new(ScanFault.NotFound, new ScanNotice(NoticeKind.NoSuchScanner, scannerId));

    /// <param name="given">What the scanner gives instead, such as "200 DPI".</param>
    public static ScanException Substituted(string scanner, ScanNotice given) => new(
        ScanFault.Refused,
        new ScanNotice(NoticeKind.Substituted, scanner, given, RawPage.Dpi));
}
