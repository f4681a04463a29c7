using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Filing;
using ScanStation.Dataset.Exports.Formats;
using ScanStation.Store.Gating;

namespace ScanStation.Dataset.Releasing;

/// <summary>A folder of exports that are packed for handing out, as downloads and releases are.</summary>
/// <param name="pattern">Matches the names of the files that it may delete.</param>
/// <param name="recorded">Gives the stored paths of those that a record names.</param>
internal sealed class ZipFolder(Station station, string folder, string pattern, Func<IEnumerable<string>> recorded)
{
    /// <summary>Where the files of the next zip are put together, during <see cref="Add"/>.</summary>
    public ExportFolder Workshop => new(station.PathOf($"{folder}/unfinished"));

    /// <summary>Adds a zip. A withdrawal waits for this, and then erases the zip if it holds the writer.</summary>
    /// <param name="add">Calls <see cref="Pack"/>, and then writes the record. Without that, the zip is
    /// deleted.</param>
    public T Add<T>(Func<T> add, CancellationToken cancellation)
    {
        using var turn = FileLock.Take(station, folder, cancellation);
        Directory.CreateDirectory(station.PathOf(folder));
        Sweep();
        try
        {
            return add();
        }
        finally
        {
            Sweep();
        }
    }

    /// <summary>Zips the workshop, and returns the zip's length.</summary>
    public long Pack(string storedPath, Contents contents, Action<Message>? report, CancellationToken cancellation)
    {
        DurableFile.Write(station.PathOf(storedPath), file => ExportZip.Write(Workshop, file, report, cancellation));
        return Clearance.Read(station).Of(contents) == ConsentState.Stands
            ? new FileInfo(station.PathOf(storedPath)).Length
            : throw new StationException(Say.ConsentChangedMeanwhile);
    }

    /// <summary>It can be erased while it is open.</summary>
    public FileStream Open(string storedPath) =>
        new(station.PathOf(storedPath), FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);

    /// <param name="dropRecords">Is given a clearance that also knows a zip which was finished meanwhile.</param>
    public void Erase(Action<Clearance> dropRecords)
    {
        if (Directory.Exists(station.PathOf(folder)))
        {
            using var turn = FileLock.Take(station, folder);
            dropRecords(Clearance.Read(station));
            Sweep();
        }
    }

    /// <summary>Deletes the files that no record names, and what a run that was stopped left behind.</summary>
    private void Sweep()
    {
        var strays = Directory.GetFiles(station.PathOf(folder), pattern).Except(recorded().Select(station.PathOf));
        strays.Order(StringComparer.Ordinal).ToList().ForEach(HeldFiles.Delete);
        HeldFiles.DeleteFolder(Workshop.Root);
    }
}
