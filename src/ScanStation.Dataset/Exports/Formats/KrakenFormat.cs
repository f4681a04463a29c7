using ScanStation.Dataset.Exports.Selection;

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

        tesstrain writes into its folder, and splits it again at random, which would put training writers into its
        evaluation. So copy `train` and `validation` into `data/NAME-ground-truth`, and replace its two lists:

            make lists MODEL_NAME=NAME LANG_TYPE=RTL
            grep ground-truth/train/ data/NAME/all-lstmf > data/NAME/list.train
            grep ground-truth/validation/ data/NAME/all-lstmf > data/NAME/list.eval
            make training MODEL_NAME=NAME LANG_TYPE=RTL
        """;

    public override ExportOptions Settle(ExportOptions options) =>
        options is { Labels: LabelKind.Ligatures, Level: not ExportLevel.Letter }
            ? throw new StationException(
                Say.KrakenHasNoLigatures)
            : base.Settle(options);

    public override IEnumerable<ExportEntry> EntriesOf(ExportSample sample) =>
        from item in ItemsOf(sample)
        let picture = PictureOf(sample, item)
        let text = ExportFile.OfLines($"{sample.Folder}/{item.Name}.gt.txt", [item.Text])
        select new ExportEntry(item, [picture, text], [picture.Path], []);
}
