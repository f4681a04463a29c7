using ScanStation.Intake.Testing;
using ScanStation.Scanning;
using ScanStation.Scanning.Hosting;

namespace ScanStation.Intake;

/// <summary>
/// Scans one sheet by each manager, bitness and transfer that could reach a scanner. It stores no page.
/// </summary>
/// <param name="station">Where to remember the best way; null for an account that may not open it.</param>
internal sealed class ScannerTest(Station? station, Scanners scanners, ScanRequest request, Action<Message> report)
{
    public async Task<ScannerReport> RunAsync(CancellationToken cancellation)
    {
        using var turn = station is null
            ? null
            : FileLock.TryTake(station, StackScan.KeyOf(request.ScannerId)) ?? throw StackScan.Taken(request.ScannerId);
        report(Say.ListingScanners);
        var list = await scanners.ListAsync(cancellation);
        var ways = new List<WayTried>();
        foreach (var (host, alone) in scanners.WaysTo(request.ScannerId))
        {
            foreach (var transfer in TransfersOf(host))
            {
                ways.Add(await TryAsync(alone, new WayTried(host.Kind, host.Manager, transfer), cancellation));
                if (ways[^1].Fault is ScanFault.NotInstalled or ScanFault.NotFound)
                {
                    break;
                }
            }
        }

        if (ways.Count == 0)
        {
            throw new StationException(ScanException.NotFound(request.ScannerId).Notice.ToMessage());
        }

        var found = new ScannerReport(request.ScannerId, [.. list.Managers.Select(ScanNotices.ToMessage)], ways);
        if (station is null || found.Best is not { } best)
        {
            return found;
        }

        new KnownWays(station).Remember(request.ScannerId, best);
        return found with { IsRemembered = true };
    }

    /// <summary>The one that the settings choose comes first, and so wins if both work.</summary>
    private IEnumerable<TransferMode?> TransfersOf(IScannerWay host) => host.Kind is HostKind.Sane or HostKind.Escl
        ? [null]
        : Enum.GetValues<TransferMode>().OrderBy(mode => mode != request.Transfer).Cast<TransferMode?>();

    private async Task<WayTried> TryAsync(Scanners alone, WayTried way, CancellationToken cancellation)
    {
        report(Say.TryingWay(way.Name));
        var receiver = new TestReceiver(request.Paper);
        var once = request with { IsTest = true, Transfer = way.Transfer ?? request.Transfer };
        var result = await alone.ScanAsync(once, receiver, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return way with
        {
            Fault = result.Fault,
            Problem = result.Cause?.ToMessage(),
            Warnings = [.. receiver.Warnings.Distinct()],
            Setup = receiver.Setup,
            Sheet = receiver.Sheet,
            Calls = receiver.Calls,
        };
    }
}
