namespace ScanStation.Scanning;

/// <summary>One way to reach scanners: a scan host with its driver, or the network.</summary>
internal interface IScannerWay
{
    HostKind Kind { get; }

    /// <summary>The library or protocol, as a person could look for it.</summary>
    string Manager { get; }

    bool Serves(string scannerId);

    IConversation Open(ScanPatience patience);
}

/// <summary>
/// One order by one way. It throws a <see cref="ScanException"/> if that fails, and never waits for ever.
/// </summary>
internal interface IConversation
{
    /// <summary>The last step that was begun.</summary>
    ScanStep Step { get; }

    Task<IReadOnlyList<ScannerInfo>> ListAsync(CancellationToken cancellation);

    Task ScanAsync(ScanRequest request, IPageReceiver receiver, CancellationToken cancellation);
}
