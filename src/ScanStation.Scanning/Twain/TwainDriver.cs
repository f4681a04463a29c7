using ScanStation.Scanning.Twain.Binding;

namespace ScanStation.Scanning.Twain;

internal sealed class TwainDriver(IDsm dsm, IMessagePump pump) : IScanDriver
{
    public const string IdPrefix = "twain:";

    private readonly DsmSession session = new(dsm, pump.Window);
    private TwainSource? source;

    public IReadOnlyList<ScannerInfo> List() =>
        [.. session.Sources().Select(found => new ScannerInfo(IdPrefix + found.ProductName, $"{found.ProductName}"))];

    public void Scan(ScanRequest request, IScanListener listener, CancellationToken cancellation)
    {
        // Given a name that they do not know, some managers open their first source.
        var matches = session.Sources().FindAll(found => found.ProductName.ToString() == request.DeviceName);
        if (matches.Count == 0)
        {
            throw ScanException.NotFound(request.ScannerId);
        }

        source = new TwainSource(session, pump, matches[0]);
        listener.Begin(ScanStep.Configuring);
        var settings = new Negotiation(source, request).Run();
        listener.Configured(settings.Setup);
        new TwainBatch(source, settings, listener, request.IsTest).Run(cancellation);
    }

    public void Dispose()
    {
        source?.Dispose();
        session.Dispose();
        pump.Dispose();
    }
}
