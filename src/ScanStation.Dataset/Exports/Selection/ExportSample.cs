using ScanStation.Forms.Designs;
using ScanStation.Handwriting;
using ScanStation.Handwriting.Learning;
using ScanStation.Script;
using ScanStation.Store.Gating;

namespace ScanStation.Dataset.Exports.Selection;

/// <summary>A line, word or letter whose label is known.</summary>
/// <param name="Name">Unique within an export, and safe as a file's stem.</param>
/// <param name="Number">From 1, among the sample's items of its level.</param>
/// <param name="Ink">Its pixels in the sample's crops; null where it is all of the sample's ink.</param>
internal sealed record ExportItem(
    string Name, int Number, string Text, IReadOnlyList<Unit> Units, Region? Ink, double Confidence)
{
    public ExportLevel Level { get; init; }

    /// <summary>The text that it was copied from: a word's own, and otherwise the whole sample's.</summary>
    public string Copied { get; init; } = Text;

    public IEnumerable<Letter> Letters => Units.SelectMany(unit => unit.Letters);
}

/// <summary>A sample that may be exported, and its lines, words and letters.</summary>
internal sealed class ExportSample(
    ExportWriter writer,
    Sample sample,
    ParsedText text,
    SamplePictures pictures,
    ExportOptions options,
    Omissions leftOut)
{
    // A pair whose call is unsure stays two letters, which it is in any case.
    private readonly HashSet<int> ligated =
    [
        .. sample.Ligatures
            .Where(call => call.IsLigature && options.Labels == LabelKind.Ligatures)
            .Where(call => call.IsDecided || call.Confidence >= LigatureCaller.LeastConfidence)
            .Select(call => call.FirstLetter),
    ];

    private List<Unit> Units => field ??= text.Letters.Count > 0 ? Unit.Of(text.Text, text.Letters, ligated) : [];

    public ExportWriter Writer => writer;

    public Sample Record => sample;

    public SamplePictures Pictures => pictures;

    public ExportOptions Options => options;

    public string Name { get; } = $"{ExportWriter.NameOf(writer.Id)}_{sample.Cell}";

    /// <summary>Where most formats keep this writer's files.</summary>
    public string Folder => $"{writer.Split}/{ExportWriter.NameOf(writer.Id)}";

    /// <summary>Null unless texts are kept apart.</summary>
    public TextSplits? TextSplits { get; init; }

    /// <summary>
    /// The items that are certain enough, and whose text may be in this split. The others are counted.
    /// </summary>
    public List<ExportItem> Items(ExportLevel level)
    {
        // Free writing was copied from nothing, and the text of a line that is left out must not go with the rest.
        var whole = level == ExportLevel.Word || sample.Prompt is null ? null : ArabicText.Verbatim(sample.Text!);
        var isTaken = Certain(level)
            .Select(item => item with { Level = level, Copied = whole ?? item.Text })
            .ToLookup(item => TextSplits?.Admits(item.Copied, writer.Split) ?? true);
        isTaken[false].ToList().ForEach(_ => LeaveOut(Omission.TextOfAnotherSplit));
        return [.. isTaken[true]];
    }

    /// <summary>The ink of each of an item's letters; null unless all are certain enough.</summary>
    public List<Region>? LetterInksOf(ExportItem item)
    {
        var sound = SegmentsOf(SegmentLevel.Letter)
            .Where(letter => letter.GoesOut && (letter.IsDecided || letter.Confidence >= SoundParts.LeastConfidence))
            .Where(letter => letter.Confidence >= options.MinConfidence)
            .ToDictionary(letter => letter.FirstLetter, letter => letter.Mask);
        return item.Letters.All(letter => sound.ContainsKey(letter.Number))
            ? [.. item.Letters.Select(letter => StoredMask.Read(sound[letter.Number]))]
            : null;
    }

    /// <summary>The items that are certain enough. The others are counted as left out.</summary>
    public List<ExportItem> Certain(ExportLevel level)
    {
        var found = IsOne(level) ? [Whole(level)] : level == ExportLevel.Letter ? Letters() : Parts(level);
        var items = new List<ExportItem>();
        foreach (var item in found.DefaultIfEmpty())
        {
            if (item is null || item.Confidence < options.MinConfidence)
            {
                LeaveOut(item is null ? Omission.UncertainLabel : Omission.LowConfidence);
            }
            else
            {
                items.Add(item);
            }
        }

        return items;
    }

    public void LeaveOut(Omission reason) => leftOut.Note(reason);

    /// <summary>Whether the whole sample is one item, whose label then rests on no cut.</summary>
    private bool IsOne(ExportLevel level) => level switch
    {
        ExportLevel.Line => SoundParts.IsOne(SegmentLevel.Line, sample.Part, text),
        ExportLevel.Word => SoundParts.IsOne(SegmentLevel.Word, sample.Part, text),
        _ => sample.Part != Part.Unligative && Units.Count == 1,
    };

    /// <summary>Null for a letter that is no clean example of its class.</summary>
    private ExportItem? Whole(ExportLevel level)
    {
        if (level == ExportLevel.Letter && SegmentsOf(SegmentLevel.Letter).Any(letter => letter.Doubts.Count > 0))
        {
            return null;
        }

        var confidence = sample.IsReviewed ? 1 : sample.Confidence;
        return new ExportItem(Name, 1, text.Text, Units, Ink: null, confidence);
    }

    private IEnumerable<ExportItem?> Parts(ExportLevel level)
    {
        var (stored, tag) = level == ExportLevel.Line ? (SegmentLevel.Line, "l") : (SegmentLevel.Word, "w");
        return SegmentsOf(stored).Select(segment => segment.GoesOut
            ? new ExportItem(
                $"{Name}_{tag}{segment.Number:000}", segment.Number,
                LabelOf(segment),
                Unit.Of(LabelOf(segment), SoundParts.LettersOf(segment, sample, text), ligated),
                StoredMask.Read(segment.Mask), segment.Confidence)
            : null);
    }

    private IEnumerable<ExportItem?> Letters()
    {
        var placed = SegmentsOf(SegmentLevel.Letter)
            .Where(segment => segment.GoesOut)
            .ToDictionary(segment => segment.FirstLetter);
        if (placed.Count == 0)
        {
            return [];
        }

        return Units.Where(unit => unit.Letters.Count > 0).Select(unit =>
        {
            if (!unit.Letters.All(letter => placed.ContainsKey(letter.Number)))
            {
                return null;
            }

            var number = unit.Letters[0].Number;
            var segments = unit.Letters.Select(letter => placed[letter.Number]).ToList();
            var ink = Region.Union(segments.Select(segment => StoredMask.Read(segment.Mask)));
            var confidence = segments.Min(segment => segment.Confidence);
            return new ExportItem($"{Name}_c{number:000}", number, unit.Text, [unit], ink, confidence);
        });
    }

    private string LabelOf(SampleSegment part) => options.NoMarks ? ArabicText.WithoutMarks(part.Text!) : part.Text!;

    private IEnumerable<SampleSegment> SegmentsOf(SegmentLevel level) =>
        sample.Segments.Where(segment => segment.Level == level).OrderBy(segment => segment.Number);
}
