using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Forms.Designs;
using ScanStation.Handwriting;

namespace ScanStation.Dataset.Checking;

/// <summary>A label as it would be exported now, with its ink in the sample's crop.</summary>
/// <param name="Inks">One region, or one for each letter of a pair.</param>
/// <param name="IsWholeSample">Whether it rests on no cut.</param>
/// <param name="Line">For a word of a paragraph, the number of its line.</param>
internal sealed record SpotLabel(SpotItem Item, IReadOnlyList<Region> Inks, bool IsWholeSample, int? Line)
{
    public PixelBox Box => Region.Union(Inks).Box;
}

/// <summary>Lists the words, letters and ligature calls that an export would take.</summary>
internal static class SpotLabels
{
    public static ExportOptions Everything { get; } = new() { Labels = LabelKind.Letters };

    /// <param name="withInk">Whether to read the crops of the labels that are a whole sample.</param>
    public static IEnumerable<SpotLabel> Of(Station station, WriterSamples samples, bool withInk) => samples
        .Exportable(station, Everything, new Omissions(), anyText: true)
        .SelectMany(sample => Of(sample, withInk));

    private static List<SpotLabel> Of(ExportSample sample, bool withInk)
    {
        var record = sample.Record;
        var writer = Withdrawal.IdOf(sample.Writer.Id);
        SpotLabel LabelOf(SpotKind kind, List<ExportItem> parts, bool? call = null)
        {
            var item = new SpotItem(
                kind, writer, record.PageId, record.Id, record.Part, parts[0].Letters.First().Number,
                string.Concat(parts.Select(part => part.Text)), call, parts.Min(part => part.Confidence));
            var inks = withInk ? parts.ConvertAll(part => part.Ink ?? sample.Pictures.AllInk) : [];
            var word = record.Segments.Find(part => part.Level == SegmentLevel.Word && part.FirstLetter == item.Letter);
            var line = record.Part == Part.Unligative ? word?.Line : null;
            return new SpotLabel(item, inks, IsWholeSample: parts[0].Ink is null, line);
        }

        List<ExportItem> Spelt(ExportLevel level) => sample.Certain(level).FindAll(item => item.Letters.Any());
        var letters = Spelt(ExportLevel.Letter).ToDictionary(letter => letter.Letters.First().Number);
        return
        [
            .. Spelt(ExportLevel.Word).Select(word => LabelOf(SpotKind.Words, [word])),
            .. letters.Values.Select(letter => LabelOf(SpotKind.Letters, [letter])),
            .. from call in record.Ligatures
               where letters.ContainsKey(call.FirstLetter) && letters.ContainsKey(call.FirstLetter + 1)
               select LabelOf(
                   SpotKind.Ligatures, [letters[call.FirstLetter], letters[call.FirstLetter + 1]], call.IsLigature),
        ];
    }
}
