using ScanStation.Dataset;
using ScanStation.Store.Gating;
using ScanStation.Upkeep.Holding;

namespace ScanStation.Upkeep;

/// <summary>
/// The one list of all that can hold a writer besides the database. Withdrawal, backup and verify walk it, so whatever
/// new keeps a writer's ink, answers or id belongs here.
/// </summary>
internal static class Holders
{
    /// <summary>What is made to be handed out. A writer leaves these by refusing too.</summary>
    public static IHolder[] OutletsOf(Station station) =>
        [new Releases(station), new Downloads(station), new ExperimentRuns(station), new StationExports(station)];

    public static IHolder[] Of(Station station) =>
    [
        new ScanPictures(station),
        new DatabaseCopies(station),
        new SpotChecks(station),
        new TextFiles(station),
        .. OutletsOf(station),
        new LearntDesigns(station),
        new OwnBackups(station),
    ];
}
