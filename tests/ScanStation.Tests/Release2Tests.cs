using ScanStation.Dataset;
using ScanStation.Store;
using ScanStation.Store.Gating;
using ScanStation.Store.Records;
using ScanStation.Upkeep;

namespace ScanStation.Tests;

/// <summary>
/// A station that commit 59e8a63 wrote, with what that commit listed of it. Of its synthetic writers, 0001 has five
/// decisions, 0002 ticked No before a second scan, 0003 rubbed out their cross, 0004 withdrew and was scanned again,
/// 0005 refused, and one has no code. Release 1.0 and a download hold 0002 and 0003. The file never changes.
/// </summary>
public sealed class Release2Tests : IDisposable
{
    private const string Run = "ZV2R2M";
    private const string Uncoded = "WXW8R4KRH32";

    private readonly ReleasedStation released = new("release-2.zip");

    public void Dispose() => released.Dispose();

    [Fact]
    public void Every_field_that_it_listed_is_listed_still() =>
        Assert.All(["pages", "samples", "writers"], released.AssertStillLists);

    [Fact]
    public void Its_side_files_move_into_the_database_and_are_kept_aside()
    {
        var station = Station.Open(released.Folder["station"]);

        using var connection = PlainSql.Connect(station);
        var documents = connection.Rows("SELECT Kind || ' ' || Key FROM Documents").Select(row => row.GetString(0));
        Assert.Equal(["release 1.0", "release 1.1", "spotCheck 0001", "targets "], documents.Order());
        Assert.False(File.Exists(station.PathOf("targets.json")));
        var keptAside = Directory.GetFiles(station.PathOf("before-migration"), "*.json", SearchOption.AllDirectories);
        Assert.Equal(4, keptAside.Length);
    }

    [Fact]
    public void The_first_export_reads_it_again_and_lets_out_only_those_who_consented()
    {
        var decided = released.DecidedSamples();

        var export = released.Run("export", "--format", "kraken", "--out", released.Folder["out"]).Expect(0);

        var exported = Directory.GetFiles(released.Folder["out/manifest"]).Select(Path.GetFileNameWithoutExtension);
        Assert.Equal([Uncoded, $"{Run}-0001"], exported.Except(["_lists"]).Order(StringComparer.Ordinal));
        Assert.Contains("Release 1.0 is withheld", export.Errors);
        var station = Station.Open(released.Folder["station"]);
        Assert.Equal(
            [
                ($"{Run}-0002", HoldKind.RescanDiffers), ($"{Run}-0003", HoldKind.ConsentInDoubt),
                ($"{Run}-0005", HoldKind.Refused),
            ],
            Listing.Writers(station).SelectMany(writer => writer.HeldBecause, (writer, kind) => (writer.Id, kind)));
        Assert.DoesNotContain(Listing.Pages(station), page => page.Writer == $"{Run}-0004");
        Assert.Equal(decided, released.DecidedSamples());
        Assert.Empty(new Downloads(station).All());
        new Releases(station).Open("1.1").Dispose();
        Assert.Equal(9, Assert.Single(new Targets(station).Progress()).Lacking);
        Assert.Empty(new Verification(station).Run(repair: false).Problems);
    }
}
