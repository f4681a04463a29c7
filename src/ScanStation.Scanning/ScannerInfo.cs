namespace ScanStation.Scanning;

internal sealed record ScannerInfo(string Id, string Name);

/// <param name="Problems">Why the list may lack a scanner.</param>
internal sealed record ScannerList(IReadOnlyList<ScannerInfo> Scanners, IReadOnlyList<ScanNotice> Problems)
{
    /// <summary>For each manager, whether it answered.</summary>
    public IReadOnlyList<ScanNotice> Managers { get; init; } = [];

    /// <summary>
    /// The scanner that is meant where none is named; null if that is not plain. Windows lists a scanner a second time
    /// under a name that starts with WIA-, and its maker's driver is the better way.
    /// </summary>
    public ScannerInfo? Only()
    {
        var byWia = Scanners.ToLookup(scanner => scanner.Name.StartsWith("WIA-", StringComparison.Ordinal));
        return Scanners.Count == 1 ? Scanners[0]
            : Scanners.Count == 2 && byWia[true].Count() == 1 ? byWia[false].Single()
            : null;
    }
}

/// <summary>How a scanner is really set, as it answered after the last setting was made.</summary>
/// <param name="Source">Never <see cref="PaperSource.Auto"/>.</param>
/// <param name="Settings">Every setting that could be read back, by the driver's name for it.</param>
/// <param name="StillOn">The harmful features that it would not switch off.</param>
internal sealed record ScannerSetup(
    PaperSource Source,
    IReadOnlyDictionary<string, string> Settings,
    IReadOnlyList<string> StillOn)
{
    public int PagesPerSheet => Source == PaperSource.Duplex ? 2 : 1;

    /// <summary>Some drivers end a jammed batch as if it were complete.</summary>
    public void RequireWholeSheets(int pages)
    {
        if (pages % PagesPerSheet != 0)
        {
            throw new ScanException(ScanFault.Jam, NoticeKind.StoppedAfterOneSide);
        }
    }
}
