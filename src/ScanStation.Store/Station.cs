using ScanStation.Store.Designs;
using ScanStation.Store.Records;
using ScanStation.Store.Storage;

namespace ScanStation.Store;

/// <summary>A station's folder: its database and its files. Any number of threads and programs may share one.</summary>
internal sealed class Station
{
    public const string DatabaseName = "station.db";

    private Station(string folder)
    {
        Folder = folder;
        Designs = new DesignLibrary(this);
    }

    public string Folder { get; }

    public string DatabasePath => PathOf(DatabaseName);

    public DesignLibrary Designs { get; }

    /// <summary>Opens a station, making it or bringing its database up to date if need be.</summary>
    public static Station Open(string folder)
    {
        var station = new Station(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        if (File.Exists(station.Folder))
        {
            throw new StationException($"{station.Folder} is a file. The station's data needs a folder.");
        }

        Directory.CreateDirectory(station.Folder);
        Schema.BringUpToDate(station);
        return station;
    }

    /// <summary>A new unit of work, for one thread.</summary>
    public StationDb OpenDb() => new(DatabasePath);

    /// <summary>Resolves a stored path, which is relative and has forward slashes.</summary>
    public string PathOf(string storedPath) => Path.GetFullPath(storedPath, Folder);
}
