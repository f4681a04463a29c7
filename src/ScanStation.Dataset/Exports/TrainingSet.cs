using ScanStation.Dataset.Exports.Selection;
using ScanStation.Imaging;

namespace ScanStation.Dataset.Exports;

internal sealed record TrainingItem(string Name, string Writer, string Split, string Text, GreyImage Ink);

/// <summary>What an export would hold, for those in this program who train on it.</summary>
internal static class TrainingSet
{
    public static IEnumerable<TrainingItem> Read(Station station, ExportOptions options) =>
        from writer in Roster.Of(station, options).Writers
        from sample in WriterSamples.Read(station, writer).Exportable(station, options, [])
        from item in sample.Items(options.Level ?? ExportLevel.Line)
        select new TrainingItem(item.Name, writer.Id, writer.Split, item.Text, sample.Pictures.InkOf(item));
}
