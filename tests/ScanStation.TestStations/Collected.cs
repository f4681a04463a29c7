using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;
using ScanStation.Dataset;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Imaging;
using ScanStation.Review;
using ScanStation.Store;
using ScanStation.Store.Gating;
using ScanStation.Store.Records;

namespace ScanStation.TestStations;

/// <summary>A test's own copy of a station with three complete writers, which is filled once for all tests.</summary>
internal sealed class Collected : IDisposable
{
    private static readonly Lazy<TestStation> Template = new(Fill);

    public Collected()
    {
        Folders.Copy(Source.Station.Folder, Folder["station"]);
        Station = Station.Open(Folder["station"]);
        Desk = new ReviewDesk(Station);
        var writers = Listing.Writers(Station);
        (Alone, First, Second) = (writers[0].Id, writers[1].Id, writers[2].Id);
    }

    /// <summary>The station that is copied, for its design and its scans. Tests must not change it.</summary>
    public static TestStation Source => Template.Value;

    /// <summary>The file that holds the four pages of <see cref="First"/> and <see cref="Second"/>.</summary>
    public static string Stack => Path.Combine(Source.Folder["scans"], "stack.tif");

    public TempFolder Folder { get; } = new();

    public Station Station { get; }

    public ReviewDesk Desk { get; }

    /// <summary>The left-handed writer, whose pages are the files scan1.tif and scan2.tif. Cell L03 is empty.</summary>
    public string Alone { get; }

    public string First { get; }

    public string Second { get; }

    /// <summary>
    /// Percentages for train that leave a writer out of it, nearest to a half first. Serials vary by run.
    /// </summary>
    public IEnumerable<int> SharesThatPartTheWriters =>
        from share in Enumerable.Range(1, 99)
        let scheme = SplitScheme.Parse($"{share}/0/{100 - share}")
        where new[] { Alone, First, Second }.DistinctBy(scheme.Of).Count() == 2
        orderby Math.Abs(share - 50)
        select share;

    public string TwoSplits => SharesThatPartTheWriters.Select(share => $"{share}/0/{100 - share}").First();

    /// <summary>The SHA-256 of every file under a folder, by its path there.</summary>
    public static SortedDictionary<string, string> FilesIn(string folder) => new(
        Directory.GetFiles(folder, "*", SearchOption.AllDirectories).ToDictionary(
            file => Path.GetRelativePath(folder, file).Replace('\\', '/'),
            file => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file)))),
        StringComparer.Ordinal);

    public ListedSample Sample(string writer, string cell) =>
        Listing.Samples(Station, writer).Single(sample => sample.Cell == cell);

    public ListedPage Page(string writer, int number) =>
        Listing.Pages(Station)
            .Single(page => (page.Writer, page.Page, page.Status) == (writer, number, PageStatus.Accepted));

    public void RenewVerdicts()
    {
        using var db = Station.OpenDb();
        db.Samples.Include(sample => sample.Segments).ToList().ForEach(SampleVerdict.Renew);
        db.SaveChanges();
    }

    public void Dispose() => Folder.Dispose();

    private static TestStation Fill()
    {
        var test = new TestStation();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => test.Dispose();
        var writers = FormPrinter.Register(test.Station, test.Printed, count: 3, true)
            .Forms.Select(test.WriterOf).ToList();
        writers.ForEach(writer => writer.Ticks["hand"] = [writer == writers[0] ? "left" : "right"]);
        writers[0].Writes["L03"] = "";
        test.Feed(writers[0].Scan(1), writers[0].Scan(2));
        var stack = Path.Combine(test.Folder["scans"], "stack.tif");
        using (var file = File.Create(stack))
        {
            TiffWriter.Write(file, 4, i => new Scan(writers[1 + i / 2].Scan(1 + i % 2), new Resolution(300, 300)));
        }

        test.Ingest(stack);
        return test;
    }
}
