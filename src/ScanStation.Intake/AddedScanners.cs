using ScanStation.Scanning.Escl;

namespace ScanStation.Intake;

/// <summary>The network scanners that were added to a station by their address.</summary>
internal sealed class AddedScanners(Station station)
{
    private readonly Documents<List<string>> stored = new(station, DocumentKind.NetworkScanners);

    public List<string> Ids => stored.Find() ?? [];

    public void Add(string address)
    {
        var id = NetworkScanners.IdOf(address) ?? throw new StationException(Say.BadScannerAddress(address));
        stored.Change("", ids => [.. (ids ?? []).Union([id])]);
    }

    public void Remove(string id) => stored.Change("", ids => [.. (ids ?? []).Except([id])]);
}
