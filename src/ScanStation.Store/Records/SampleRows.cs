using Microsoft.Data.Sqlite;
using ScanStation.Forms.Designs;
using ScanStation.Handwriting;
using ScanStation.Script;

namespace ScanStation.Store.Records;

/// <summary>
/// Inserts samples with their segments and ligatures, inside the connection's transaction. A page has about a thousand
/// such rows, which the change tracker would take longer to save than the page takes to read.
/// </summary>
internal static class SampleRows
{
    private static readonly RowTable<Sample> Samples = new(
        "Samples",
        ("Id", row => row.Id), ("PageId", row => row.PageId), ("Cell", row => row.Cell),
        ("Position", row => row.Position), ("Part", row => StoredName<Part>.Of(row.Part)),
        ("Prompt", row => row.Prompt), ("Text", row => row.Text),
        ("Status", row => StoredName<SampleStatus>.Of(row.Status)), ("IsReviewed", row => row.IsReviewed),
        ("IsRejected", row => row.IsRejected), ("IsBlank", row => row.IsBlank),
        ("Doubts", row => StoredJson.Write(row.Doubts)),
        ("Flaw", row => row.Flaw is { } flaw ? StoredName<DoubtKind>.Of(flaw) : null),
        ("Confidence", row => row.Confidence),
        ("PeerLead", row => row.PeerLead),
        ("Resembles", row => row.Resembles),
        ("FitDoubts", row => StoredJson.Write(row.FitDoubts)), ("FitConfidence", row => row.FitConfidence),
        ("Revision", row => row.Revision),
        ("Features", row => row.Features), ("FeatureScore", row => row.FeatureScore),
        ("SegmenterVersion", row => row.SegmenterVersion), ("Quad", row => row.Quad),
        ("Image", row => row.Image), ("ImageChecksum", row => row.ImageChecksum),
        ("Ink", row => row.Ink), ("InkChecksum", row => row.InkChecksum));

    private static readonly RowTable<SampleSegment> Segments = new(
        "Segments",
        ("SampleId", row => row.SampleId), ("Level", row => StoredName<SegmentLevel>.Of(row.Level)),
        ("Number", row => row.Number), ("Text", row => row.Text), ("FirstLetter", row => row.FirstLetter),
        ("Shape", row => row.Shape is { } shape ? StoredName<Shape>.Of(shape) : null),
        ("Confidence", row => row.Confidence), ("GoesOut", row => row.GoesOut),
        ("Doubts", row => StoredJson.Write(row.Doubts)),
        ("Line", row => row.Line),
        ("IsDecided", row => row.IsDecided),
        ("X", row => row.X), ("Y", row => row.Y),
        ("Width", row => row.Width), ("Height", row => row.Height), ("Mask", row => row.Mask));

    private static readonly RowTable<Ligature> Ligatures = new(
        "Ligatures",
        ("SampleId", row => row.SampleId), ("FirstLetter", row => row.FirstLetter), ("Pair", row => row.Pair),
        ("IsLigature", row => row.IsLigature), ("Confidence", row => row.Confidence),
        ("IsDecided", row => row.IsDecided),
        ("Evidence", row => row.Evidence));

    public static void Insert(SqliteConnection connection, IReadOnlyList<Sample> samples)
    {
        Samples.Insert(connection, samples);
        Segments.Insert(connection, samples.SelectMany(sample => sample.Segments));
        Ligatures.Insert(connection, samples.SelectMany(sample => sample.Ligatures));
        foreach (var pageId in samples.Select(sample => sample.PageId).Distinct())
        {
            PageTallies.Refresh(connection, pageId);
        }
    }
}
