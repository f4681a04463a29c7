using ScanStation.Store.Storage;

namespace ScanStation.Store.Tests;

public sealed class DurableFileTests
{
    [Fact]
    public void A_write_clears_what_a_killed_one_left_but_not_what_is_still_being_written()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["list.txt.unfinished-killed-1.tmp"], "half");
        File.WriteAllText(folder["list.txt.mine.tmp"], "a person's own");
        using var live = File.Create(folder["list.txt.unfinished-living-1.tmp"]);

        DurableFile.Write(folder["list.txt"], file => file.WriteByte(7));

        Assert.Equal([7], File.ReadAllBytes(folder["list.txt"]));
        Assert.Equal(
            [folder["list.txt"], folder["list.txt.mine.tmp"], live.Name],
            Directory.GetFiles(folder.Path).Order(StringComparer.Ordinal));
    }
}
