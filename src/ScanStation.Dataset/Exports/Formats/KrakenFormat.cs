using ScanStation.Dataset.Exports.Selection;
using ScanStation.Store;

namespace ScanStation.Dataset.Exports.Formats;

/// <summary>Pictures beside their texts, for kraken and tesstrain.</summary>
internal sealed class KrakenFormat : ExportFormat
{
    public override string Name => "kraken";

    public override bool TakesAnyText => true;

    public override string Usage => """
        Each `NAME.png` has its text in `NAME.gt.txt`, in reading order. `SPLIT.txt` lists a split's pictures.
        kraken resolves the lists against the working folder, so run it from this one:

            ketos train -f path --base-dir R -t train.txt -e validation.txt

        For tesstrain, set `GROUND_TRUTH_DIR` to a copy of `train`, since it writes there, and pass `LANG_TYPE=RTL`.
        """;

    public override ExportOptions Settle(ExportOptions options) =>
        options is { Labels: LabelKind.Ligatures, Level: not ExportLevel.Letter }
            ? throw new StationException(
                "kraken's labels are plain text, without ligature units. Choose the letter level, pylaia or htk.")
            : base.Settle(options);

    public override IEnumerable<ExportEntry> EntriesOf(ExportSample sample) =>
        from item in ItemsOf(sample)
        let picture = PictureOf(sample, item)
        let text = ExportFile.OfLines($"{sample.Folder}/{item.Name}.gt.txt", [item.Text])
        select new ExportEntry([picture, text], [picture.Path], []);
}
