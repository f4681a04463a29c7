using ScanStation.Dataset.Exports.Selection;
using ScanStation.Imaging;

namespace ScanStation.Dataset.Exports.Formats;

/// <summary>Pictures with a mask that numbers their letters, for training and scoring segmenters.</summary>
internal sealed class MasksFormat : ExportFormat
{
    public override string Name => "masks";

    public override string Usage => """
        `SPLIT/labels.tsv` gives each picture's `file`, `text` and `writer`. `SPLIT/images/NAME.png` has its mask in
        `SPLIT/masks/NAME.png`: 0 is paper, and n is the text's nth letter in reading order, with its dots. Spaces and
        punctuation are not counted. A picture is here only if every one of its letters was found and is not in doubt.
        To fit ScanStation's own letter model on it:

            scanstation fit-letters train/labels.tsv --out letters.bin
        """;

    public override ExportOptions Settle(ExportOptions options) =>
        options is { Height: null, Labels: not LabelKind.Ligatures, Level: not ExportLevel.Letter }
            ? base.Settle(options with { Level = options.Level ?? ExportLevel.Word })
            : throw new StationException(Say.MasksOptions);

    public override IReadOnlyList<ExportList> ListsOf(string split) =>
        [new($"{split}/labels.tsv", Heading: "file\ttext\twriter\n")];

    public override IEnumerable<ExportEntry> EntriesOf(ExportSample sample)
    {
        foreach (var item in ItemsOf(sample))
        {
            if (sample.LetterInksOf(item) is not { Count: <= byte.MaxValue } letters)
            {
                sample.LeaveOut(Omission.UncertainLabel);
                continue;
            }

            var split = sample.Writer.Split;
            var mask = new ExportFile($"{split}/masks/{item.Name}.png", MaskOf(letters, sample.Pictures.BoxOf(item)));
            var row = $"images/{item.Name}.png\t{item.Text}\t{sample.Writer.Id}";
            yield return new ExportEntry(item, [PictureOf(sample, item, $"{split}/images"), mask], [row], []);
        }
    }

    private static byte[] MaskOf(List<Region> letters, PixelBox box)
    {
        var mask = new GreyImage(box.Width, box.Height);
        foreach (var (index, ink) in letters.Index())
        {
            ink.Clip(box).Offset(-box.X, -box.Y).Paint(mask, (byte)(index + 1));
        }

        return Png.Encode(mask);
    }
}
