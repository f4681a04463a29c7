using Microsoft.EntityFrameworkCore;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.TestStations;

namespace ScanStation.Dataset.Tests.Exports;

/// <summary>A station of three writers, who all go to train unless a test says otherwise.</summary>
public abstract class ExportTest : IDisposable
{
    protected const string OneDoubt = """[{"check": "letters", "kind": "crossedOut", "details": []}]""";

    private protected static readonly ExportOptions Kraken = new() { Splits = "100/0/0" };

    protected ExportTest()
    {
        // What the letter model doubts in a font's writing is not what these tests are about.
        Execute($"UPDATE Samples SET FitDoubts = '[]'");
    }

    private protected Collected Held { get; } = new();

    protected string Out => Held.Folder["out"];

    public void Dispose()
    {
        Held.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected ExportSummary Export(ExportOptions options = null, string folder = null) =>
        Exporter.Run(Held.Station, folder ?? Out, options ?? Kraken);

    protected string PathOf(string writer, string ending) => Path.Combine(Out, "train", writer, $"{writer}_{ending}");

    protected string[] Find(string pattern) =>
        [.. Directory.GetFiles(Out, pattern, SearchOption.AllDirectories).Order()];

    protected string[] Lines(string path) => File.ReadAllLines(Path.Combine(Out, path));

    /// <summary>Changes what verdicts rest on.</summary>
    protected void Execute(FormattableString sql)
    {
        using var db = Held.Station.OpenDb();
        Assert.NotEqual(0, db.Database.ExecuteSql(sql));
        Held.RenewVerdicts();
    }
}
