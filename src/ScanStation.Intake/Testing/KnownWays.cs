using ScanStation.Scanning;

namespace ScanStation.Intake.Testing;

internal sealed record KnownWay(HostKind Host, TransferMode? Transfer);

/// <summary>The way by which each scanner passed its last test on this station.</summary>
internal sealed class KnownWays(Station station)
{
    private const string StoredPath = "scanners.json";

    public KnownWay? To(string scannerId) => All().GetValueOrDefault(scannerId);

    public void Remember(string scannerId, WayTried way)
    {
        using var turn = FileLock.Take(station, StoredPath);
        var all = All();
        all[scannerId] = new KnownWay(way.Host, way.Transfer);
        JsonFile.Write(station.PathOf(StoredPath), all);
    }

    private Dictionary<string, KnownWay> All() =>
        JsonFile.Read<Dictionary<string, KnownWay>>(station.PathOf(StoredPath)) ?? [];
}
