using ScanStation.Dataset.Exports.Selection;

namespace ScanStation.Dataset.Exports.Formats;

/// <summary>A folder for each letter shape and ligature, under one root for each split, for torchvision.</summary>
internal sealed class ImageFolderFormat : ExportFormat
{
    private const string Rare = "rare";

    public override string Name => "imagefolder";

    public override bool NeedsSameSymbols => true;

    public override string Usage => """
        `SPLIT/CLASS/NAME.png` is one letter. A class is a letter's name with its shape (`A`lone, `B`eginning, `M`iddle
        or `E`nd), as in `Baa_M`, or several of them for a ligature. Every split has the same classes, so torchvision
        numbers them alike. A class that some split lacks lies in `rare/SPLIT/CLASS` instead. `classes.txt` lists all
        the classes, and `label-names.tsv` gives their Arabic.

            train = torchvision.datasets.ImageFolder("train")
        """;

    public override ExportOptions Settle(ExportOptions options) => options.Level is null or ExportLevel.Letter
        ? options with { Level = ExportLevel.Letter, Labels = options.Labels ?? LabelKind.Ligatures }
        : throw new StationException(Say.ImageFolderHasOnlyLetters);

    public override IEnumerable<ExportEntry> EntriesOf(ExportSample sample) =>
        from item in ItemsOf(sample)
        let label = item.Units[0].Label
        select new ExportEntry(item, [PictureOf(sample, item, $"{sample.Writer.Split}/{label}")], [], [label]);

    public override IReadOnlyList<ExportList> ListsOf(string split) => [];

    public override IEnumerable<ExportFile> TablesOf(IReadOnlyList<string> symbols) =>
        [ExportFile.OfLines("classes.txt", symbols), LabelNames.TableOf(symbols)];

    public override string Place(string path, IReadOnlySet<string> rare)
    {
        var parts = path.Split('/')[^3..];
        return string.Join('/', rare.Contains(parts[1]) ? parts.Prepend(Rare) : parts);
    }
}
