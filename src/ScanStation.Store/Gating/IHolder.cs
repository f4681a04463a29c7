using ScanStation.Store.Records;

namespace ScanStation.Store.Gating;

/// <summary>Files of a station that can hold a writer's ink, answers or id.</summary>
internal interface IHolder
{
    /// <summary>The stored paths that a backup copies.</summary>
    /// <param name="snapshot">The database as the backup has it.</param>
    IEnumerable<string> PathsToBackUp(StationDb snapshot) => [];

    /// <summary>The full paths of what holds somebody whom it must not.</summary>
    IEnumerable<string> FindTraces(Clearance clearance);

    /// <summary>Erases those. It may be stopped at any moment, and run again.</summary>
    /// <param name="notes">Gets what a person must be told.</param>
    void EraseTraces(Clearance clearance, ICollection<Message> notes);
}
