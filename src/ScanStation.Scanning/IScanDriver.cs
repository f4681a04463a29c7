namespace ScanStation.Scanning;

/// <summary>TWAIN or SANE, inside the scan host. Use it on one thread; disposing closes the scanner.</summary>
internal interface IScanDriver : IDisposable
{
    IReadOnlyList<ScannerInfo> List();

    /// <summary>Returns when the stack is through, and throws a <see cref="ScanException"/> if it is not.</summary>
    void Scan(ScanRequest request, IScanListener listener, CancellationToken cancellation);
}

internal interface IScanListener : IPageReceiver
{
    void Begin(ScanStep step);
}

/// <summary>The steps of a scan, in order. Each has a deadline.</summary>
internal enum ScanStep
{
    Launching,
    Opening,
    Configuring,

    /// <summary>From here on, paper may have moved.</summary>
    Starting,
    Transferring,

    /// <summary>Every page has been handed over, so a driver that hangs here loses nothing.</summary>
    Closing,
}
