using System.Net;
using System.Xml.Linq;

namespace ScanStation.Scanning.Escl;

/// <summary>Lists network scanners, or has one scan a stack.</summary>
internal sealed class EsclConversation(IReadOnlyList<string> added, ScanPatience patience) : IConversation
{
    // A list is not held up for a scanner that sleeps.
    private static readonly TimeSpan LongestWaitForName = TimeSpan.FromSeconds(4);

    public ScanStep Step { get; private set; }

    public async Task<IReadOnlyList<ScannerInfo>> ListAsync(CancellationToken cancellation) =>
        await Task.WhenAll(added.Select(id => NameAsync(id, cancellation)));

    public async Task ScanAsync(ScanRequest request, IPageReceiver receiver, CancellationToken cancellation)
    {
        using var client = new EsclClient(request.ScannerId, request.IsTest ? receiver.Trace : null);
        try
        {
            Step = ScanStep.Opening;
            var settings = new EsclSettings(await CapabilitiesAsync(client, patience.Step, cancellation), request);
            Step = ScanStep.Configuring;
            receiver.Configured(settings.Setup);

            await using var job = new EsclJob(client, settings, patience);
            await job.CheckFeederAsync(cancellation);
            Step = ScanStep.Starting;
            await job.StartAsync(cancellation);
            Step = ScanStep.Transferring;
            await job.TakePagesAsync(receiver, isOneSheet: request.IsTest, cancellation);
        }
        catch (OperationCanceledException)
        {
            throw ScanException.Of(ScanFault.Cancelled);
        }
        catch (Exception error) when (error is HttpRequestException or TimeoutException)
        {
            // Once the job has been sent, paper may have moved, and nothing is tried again.
            var fault = Step < ScanStep.Starting && error is HttpRequestException
                ? ScanFault.Offline
                : ScanFault.TimedOut;
            throw new ScanException(fault, new ScanNotice(NoticeKind.NetworkScannerSilent, client.Address));
        }
    }

    private static async Task<XElement> CapabilitiesAsync(
        EsclClient client, TimeSpan longestWait, CancellationToken cancellation)
    {
        var answer = await client.CallAsync(HttpMethod.Get, "ScannerCapabilities", longestWait, cancellation);
        return answer.Status switch
        {
            HttpStatusCode.OK => EsclXml.Parse(answer.Body),
            HttpStatusCode.ServiceUnavailable => throw ScanException.Of(ScanFault.Busy),
            _ => throw new ScanException(ScanFault.Driver, NoticeKind.NotEscl),
        };
    }

    // One that does not answer is listed by its address, and a scan then says what is wrong.
    private static async Task<ScannerInfo> NameAsync(string id, CancellationToken cancellation)
    {
        using var client = new EsclClient(id);
        try
        {
            var model = (await CapabilitiesAsync(client, LongestWaitForName, cancellation)).Text("MakeAndModel");
            return new ScannerInfo(id, model is null ? client.Address : $"{model} ({client.Address})");
        }
        catch (Exception error) when (error is HttpRequestException or TimeoutException or ScanException)
        {
            return new ScannerInfo(id, client.Address);
        }
    }
}
