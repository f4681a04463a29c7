using ScanStation.Dataset.Exports.Filing;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Store.Gating;

namespace ScanStation.Dataset;

/// <summary>
/// Every export that lies anywhere in the station's folder, whether a service keeps it current or not.
/// </summary>
internal sealed class StationExports(Station station) : IHolder
{
    /// <summary>Those of releases and downloads are their owners' to clear.</summary>
    private static readonly string[] NotSearched = [.. Exporter.StationFolders, Releases.Folder, Downloads.Folder];

    public IEnumerable<string> FindTraces(Clearance clearance) =>
        Outdated(clearance).Select(export => export.Folder.Root);

    public void EraseTraces(Clearance clearance, ICollection<Message> notes)
    {
        foreach (var (folder, index) in Outdated(clearance))
        {
            Exporter.Run(station, folder.Root, index.Options, check: FileCheck.Glance);
        }
    }

    private List<(ExportFolder Folder, ExportIndex Index)> Outdated(Clearance clearance) =>
    [
        .. from root in Roots()
           let folder = new ExportFolder(root)
           let index = ExportIndex.Read(folder)
           where index is not null && !index.Writers.Keys.Concat(folder.Unsettled()).Select(ExportWriter.NameInPart)
               .All(clearance.MayGoOut)
           select (folder, index),
    ];

    private List<string> Roots()
    {
        var everywhere = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 };
        var tops = Directory.GetDirectories(station.Folder).Where(top => !NotSearched.Contains(Path.GetFileName(top)));
        return
        [
            .. tops.SelectMany(top => Directory.EnumerateDirectories(top, ExportFolder.Private, everywhere))
                .Select(bookkeeping => Path.GetDirectoryName(bookkeeping)!),
        ];
    }
}
