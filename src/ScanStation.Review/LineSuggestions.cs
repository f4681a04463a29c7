using System.Globalization;
using Microsoft.EntityFrameworkCore;
using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Forms;
using ScanStation.Handwriting;
using ScanStation.Review.Items;
using ScanStation.Script;
using ScanStation.Store.Gating;

namespace ScanStation.Review;

/// <summary>
/// Hands the lines that nobody has typed to another program, and keeps its readings for a person to confirm.
/// </summary>
internal sealed class LineSuggestions(Station station)
{
    public const string TableName = "lines.tsv";

    private readonly Documents<string> suggestions = new(station, DocumentKind.Suggestion);

    public string? Of(Sample sample, SampleSegment line) => suggestions.Find($"{sample.PageId}/{NameOf(sample, line)}");

    /// <summary>Writes a picture of each and a labels file, for the writers who may go out. Returns how many.</summary>
    public int Export(string folder)
    {
        if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())
        {
            throw new StationException(Say.FolderNotEmpty(folder));
        }

        Directory.CreateDirectory(folder);
        var (clearance, rows) = (Clearance.Read(station), new List<string> { "file\ttext" });
        foreach (var (sample, line) in Waiting().Where(one => clearance.MayGoOut(one.Sample.Page.WriterId!)))
        {
            using var pictures = new SamplePictures(station, sample, new ExportOptions());
            var item = new ExportItem(NameOf(sample, line), line.Number, "", [], StoredMask.Read(line.Mask), 0);
            File.WriteAllBytes(Path.Combine(folder, $"{item.Name}.png"), pictures.PngOf(item));
            rows.Add($"{item.Name}.png\t");
        }

        File.WriteAllLines(Path.Combine(folder, TableName), rows);
        return rows.Count - 1;
    }

    /// <returns>How many texts were kept, and how many are for no line that waits.</returns>
    public (int Kept, int Unknown) Import(string table)
    {
        var pages = Waiting().ToDictionary(one => NameOf(one.Sample, one.Line), one => one.Sample.PageId);
        var rows = LabelsFile.Read(table).Where(row => row.Text.Length > 0)
            .Select(row => (Name: Path.GetFileNameWithoutExtension(row.Path), row.Text))
            .ToLookup(row => pages.ContainsKey(row.Name));
        foreach (var (name, text) in rows[true])
        {
            suggestions.Put($"{pages[name]}/{name}", text);
        }

        return (rows[true].Count(), rows[false].Count());
    }

    /// <summary>
    /// It changes with the line's ink, so that no text goes to a line that has since been cut otherwise.
    /// </summary>
    private static string NameOf(Sample sample, SampleSegment line) =>
        $"{sample.Id}-{line.Number}-{Serial.Of(line.Mask, length: 4)}";

    private IEnumerable<(Sample Sample, SampleSegment Line)> Waiting()
    {
        using var db = station.OpenDb();
        foreach (var (_, id, number) in ReviewQueues.Waiting(db.Connection, ReviewQueue.Transcripts)
            .Select(one => one.Item).ToList())
        {
            var place = int.Parse(number, CultureInfo.InvariantCulture);
            yield return (
                db.Samples.AsNoTracking().Include(row => row.Page).Single(row => row.Id == id),
                db.Segments.AsNoTracking()
                    .Single(row => row.SampleId == id && row.Level == SegmentLevel.Line && row.Number == place));
        }
    }
}
