using System.Runtime.Versioning;
using ScanStation.Store;
using ScanStation.TestStations;

namespace ScanStation.Upkeep.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class PrivacyTests : IDisposable
{
    private const UnixFileMode Others = (UnixFileMode)0b000_111_111;

    private readonly TestStation test = new();

    public PrivacyTests() => Needs.That(!OperatingSystem.IsWindows(), "needs Unix file modes");

    [SkippableFact]
    public void A_station_and_its_backup_are_their_owners_alone()
    {
        test.AddWriter();

        Backup.Run(test.Station, test.Folder["backup"]);

        Assert.All([test.Station.Folder, test.Folder["backup"]], folder =>
            Assert.DoesNotContain(Directory.GetFileSystemEntries(folder).Append(folder), IsOpen));
    }

    [SkippableFact]
    public void An_open_station_is_closed_but_for_the_way_to_its_inbox()
    {
        var inbox = Directory.CreateDirectory(test.Station.PathOf("inbox")).FullName;
        foreach (var path in Directory.GetFileSystemEntries(test.Station.Folder).Append(test.Station.Folder))
        {
            File.SetUnixFileMode(path, File.GetUnixFileMode(path) | Others);
        }

        Station.Open(test.Station.Folder);

        Assert.Equal(UnixFileMode.GroupExecute, File.GetUnixFileMode(test.Station.Folder) & Others);
        Assert.Equal([inbox], Directory.GetFileSystemEntries(test.Station.Folder).Where(IsOpen));
    }

    [SkippableFact]
    public void A_folder_that_holds_other_things_keeps_its_rights_and_theirs()
    {
        var folder = Directory.CreateDirectory(test.Folder["home"], (UnixFileMode)0b111_101_101).FullName;
        var notes = Directory.CreateDirectory(Path.Combine(folder, "notes"), (UnixFileMode)0b111_101_101).FullName;

        Station.Open(folder);

        Assert.Equal([notes, folder], Directory.GetFileSystemEntries(folder).Append(folder).Where(IsOpen));
    }

    public void Dispose() => test.Dispose();

    private static bool IsOpen(string path) => (File.GetUnixFileMode(path) & Others) != 0;
}
