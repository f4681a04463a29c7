namespace ScanStation.Tests;

/// <summary>
/// A station that commit 20e9aa7 wrote, with what that commit listed of it: three synthetic writers, of whom one has no
/// code, a withdrawn one, a blank, a page in review, and five decisions. The file never changes.
/// </summary>
public sealed class Release1Tests : IDisposable
{
    private readonly ReleasedStation released = new("release-1.zip");

    public void Dispose() => released.Dispose();

    [Fact]
    public void Every_field_that_it_listed_is_listed_still() =>
        Assert.All(["pages", "samples", "writers"], released.AssertStillLists);

    [Fact]
    public void Its_statistics_keep_their_fields_and_leave_out_the_consent_that_was_struck_out()
    {
        var (then, now) = (released.Listed("stats").AsObject(), Run("stats", "--json").Json);

        Assert.All(then, field => Assert.True(now.TryGetProperty(field.Key, out _), field.Key));
        Assert.Equal((int)then["writers"] - 1, now.GetProperty("writers").GetInt32());
        Assert.Equal(1, now.GetProperty("held").GetProperty("because").GetProperty("consentInDoubt").GetInt32());
    }

    [SkippableFact]
    public void A_merge_reads_its_pages_again_before_any_goes_out()
    {
        Needs.SlowTests();
        ProgramResult Here(params string[] arguments) =>
            ChildProgram.ScanStation([.. arguments, "--data", released.Folder["new"]]).Finish().Expect(0);

        Here("merge", released.Folder["station"]);

        var held = Here("writers", "--json").Json.EnumerateArray()
            .Where(writer => writer.GetProperty("heldBecause").GetArrayLength() > 0);
        Assert.Equal("5AGNV0-0001", Assert.Single(held).GetProperty("id").GetString());
    }

    [Fact]
    public void It_is_whole()
    {
        var verified = Run("verify", "--json").Expect(0).Json;

        Assert.Equal(5, verified.GetProperty("originals").GetInt32());
        Assert.Equal(18, verified.GetProperty("samples").GetInt32());
    }

    [SkippableFact]
    public void Reprocessing_finds_the_consent_that_was_struck_out_and_keeps_every_decision()
    {
        Needs.SlowTests();
        var before = released.DecidedSamples();

        var result = Run("reprocess", "--json").Expect(0).Json;

        var change = Assert.Single(result.GetProperty("consentChanged").EnumerateArray());
        Assert.Equal("5AGNV0-0001", change.GetProperty("writer").GetString());
        Assert.Equal("yes", change.GetProperty("before").GetString());
        Assert.Null(change.GetProperty("after").GetString());
        Assert.Empty(result.GetProperty("notCut").EnumerateArray());
        Assert.NotEmpty(before);
        Assert.Equal(before, released.DecidedSamples());
        Run("verify").Expect(0);
        Assert.Equal(0, Run("reprocess", "--json").Json.GetProperty("pagesCut").GetInt32());
    }

    private ProgramResult Run(params string[] arguments) => released.Run(arguments);
}
