using ScanStation.Dataset.Exports.Selection;

namespace ScanStation.Dataset.Exports.Formats;

/// <summary>A folder for each letter shape and ligature, under one root for each split, for torchvision.</summary>
internal sealed class ImageFolderFormat : ExportFormat
{
    public override string Name => "imagefolder";

    public override string Usage => """
        `SPLIT/CLASS/NAME.png` is one letter. A class is a letter's name with its shape (`A`lone, `B`eginning, `M`iddle
        or `E`nd), as in `Baa_M`, or several of them for a ligature. `classes.txt` lists the classes of all splits,
        and `label-names.tsv` gives their Arabic.
        torchvision numbers only those that it finds under one root, so give every split the same numbers:

            classes = open("classes.txt").read().split()
            test = torchvision.datasets.ImageFolder("test")
            test.target_transform = [classes.index(name) for name in test.classes].__getitem__
        """;

    public override ExportOptions Settle(ExportOptions options) => options.Level is null or ExportLevel.Letter
        ? options with { Level = ExportLevel.Letter, Labels = options.Labels ?? LabelKind.Ligatures }
        : throw new StationException(Say.ImageFolderHasOnlyLetters);

    public override IEnumerable<ExportEntry> EntriesOf(ExportSample sample) =>
        from item in ItemsOf(sample)
        let label = item.Units[0].Label
        select new ExportEntry([PictureOf(sample, item, $"{sample.Writer.Split}/{label}")], [], [label]);

    public override IReadOnlyList<ExportList> ListsOf(string split) => [];

    public override IEnumerable<ExportFile> TablesOf(IReadOnlyList<string> symbols) =>
        [ExportFile.OfLines("classes.txt", symbols), LabelNames.TableOf(symbols)];

    public override Message? WarningOf(string split, int missingSymbols) => missingSymbols > 0
        ? Say.SplitLacksClasses(SplitScheme.InWords(split), missingSymbols)
        : null;
}
