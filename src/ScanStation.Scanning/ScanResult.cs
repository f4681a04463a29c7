namespace ScanStation.Scanning;

/// <summary>How far a stack has got.</summary>
/// <param name="Pages">The pages kept.</param>
/// <param name="Sheets">The sheets of which every side was kept.</param>
/// <param name="Fault">Null if the stack went through.</param>
/// <param name="Cause">What happened.</param>
/// <param name="PaperMoved">Whether the feeder had been started when the fault came.</param>
internal sealed record ScanResult(
    int Pages, int Sheets, ScanFault? Fault = null, ScanNotice? Cause = null, bool PaperMoved = false)
{
    /// <summary>The first sheet that was not kept whole, counted from the first that this run fed.</summary>
    public int? SheetToPutBack => Fault is not null && (PaperMoved || Pages > 0) ? Sheets + 1 : null;

    /// <summary>What happened and what to do next; null if the stack went through.</summary>
    public ScanNotice? Notice => SheetToPutBack switch
    {
        null => Cause,
        1 => new ScanNotice(NoticeKind.PutStackBack, Cause!),
        int sheet => new ScanNotice(NoticeKind.PutSheetsBack, Cause!, Sheets, sheet),
    };
}
