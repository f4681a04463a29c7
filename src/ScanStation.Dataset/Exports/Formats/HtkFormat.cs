using System.Buffers.Binary;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Recognition.Features;

namespace ScanStation.Dataset.Exports.Formats;

/// <summary>Feature files and master label files, for HTK.</summary>
internal sealed class HtkFormat : ExportFormat
{
    private const int HeaderBytes = 12;

    /// <summary>HTK needs a time for each frame. Its usual one is 10 ms, in units of 100 ns.</summary>
    private const int FramePeriod = 100_000;

    private const short UserKind = 9;

    public override string Name => "htk";

    public override string Usage => $"""
        `NAME.htk` holds the sliding-window features of `NAME.png`: kind `USER`, big-endian,
        {WindowFeatures.Count} values a frame, the second half of them deltas. Frames and labels run from right to left.
        `SPLIT.scp` lists a split's feature files, `SPLIT.mlf` has their labels, and `hmmlist` names every label.
        `label-names.tsv` gives their Arabic. Run HTK from this folder:

            HERest -I train.mlf -S train.scp -H hmm0/hmmdefs -M hmm1 hmmlist
        """;

    public override IReadOnlyList<ExportList> ListsOf(string split) =>
        [new($"{split}.scp"), new($"{split}.mlf", Heading: "#!MLF!#\n")];

    public override IEnumerable<ExportEntry> EntriesOf(ExportSample sample)
    {
        foreach (var item in ItemsOf(sample))
        {
            var frames = WindowFeatures.Of(sample.Pictures.InkOf(item));
            if (frames.Length == 0)
            {
                sample.LeaveOut(Omission.Empty);
                continue;
            }

            var features = new ExportFile($"{sample.Folder}/{item.Name}.htk", Encode(frames));
            var labels = Unit.FromTheLeft(item.Units).Select(unit => unit.Label).Reverse().ToList();
            var transcription = string.Join('\n', [$"\"*/{item.Name}.lab\"", .. labels, "."]);
            yield return new ExportEntry(
                item, [PictureOf(sample, item), features], [features.Path, transcription], labels);
        }
    }

    public override IEnumerable<ExportFile> TablesOf(IReadOnlyList<string> symbols) =>
        [ExportFile.OfLines("hmmlist", symbols), LabelNames.TableOf(symbols)];

    private static byte[] Encode(float[][] frames)
    {
        const short frameBytes = WindowFeatures.Count * sizeof(float);
        var file = new byte[HeaderBytes + frames.Length * frameBytes];
        BinaryPrimitives.WriteInt32BigEndian(file, frames.Length);
        BinaryPrimitives.WriteInt32BigEndian(file.AsSpan(4), FramePeriod);
        BinaryPrimitives.WriteInt16BigEndian(file.AsSpan(8), frameBytes);
        BinaryPrimitives.WriteInt16BigEndian(file.AsSpan(10), UserKind);
        foreach (var (i, value) in frames.SelectMany(frame => frame).Index())
        {
            BinaryPrimitives.WriteSingleBigEndian(file.AsSpan(HeaderBytes + i * sizeof(float)), value);
        }

        return file;
    }
}
