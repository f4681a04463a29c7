using ScanStation.Handwriting;
using ScanStation.Script;

namespace ScanStation.Dataset.Exports.Selection;

/// <summary>
/// One writer's samples as they were at one moment, with the <see cref="WriterDigests"/> entry of that moment.
/// </summary>
internal sealed record WriterSamples(ExportWriter Writer, IReadOnlyList<Sample> Samples, string? Stamp)
{
    /// <param name="onlyId">The one sample to read; null for all.</param>
    public static WriterSamples Read(Station station, ExportWriter writer, string? onlyId = null)
    {
        using var db = station.OpenDb();
        db.Database.OpenConnection();

        // Unlike BeginTransaction, this keeps nobody from writing.
        db.Database.ExecuteSqlRaw("BEGIN DEFERRED");
        var samples = db.Samples.AsNoTracking().AsSplitQuery()
            .Include(sample => sample.Ligatures)
            .Include(sample => sample.Segments
                .Where(segment => segment.Level != SegmentLevel.Piece && segment.Level != SegmentLevel.SubWord))
            .Where(sample => sample.Page.WriterId == writer.Id && sample.Page.Status == PageStatus.Accepted)
            .Where(sample => onlyId == null || sample.Id == onlyId)
            .OrderBy(sample => sample.Page.Number).ThenBy(sample => sample.Position)
            .ToList();
        var stamps = WriterDigests.Read(db.Connection, writer.Id);
        return new WriterSamples(writer, samples, stamps.GetValueOrDefault(writer.Id));
    }

    /// <summary>The samples that may be exported, each valid until the next. The others are counted.</summary>
    /// <param name="anyText">Whether to take also texts that have no letter of the alphabet.</param>
    public IEnumerable<ExportSample> Exportable(
        Station station, ExportOptions options, Omissions leftOut, bool anyText = false, TextSplits? texts = null)
    {
        foreach (var sample in Samples)
        {
            var label = options.NoMarks ? ArabicText.WithoutMarks(sample.Text ?? "") : AsWritten(sample);
            var text = Segmenter.Alignable(label) ?? (anyText ? Unspelt(label) : null);
            Omission? obstacle = sample.Status switch
            {
                _ when options.Parts.Count > 0 && !options.Parts.Contains(sample.Part) => Omission.FilteredPart,
                SampleStatus.Empty => Omission.Empty,
                SampleStatus.Flagged when !sample.Segments.Exists(part => part.GoesOut) => Omission.Flagged,
                SampleStatus.Rejected => Omission.Rejected,
                _ when text is null => Omission.NoText,
                _ when !HasCrops(station, sample, options) => Omission.DamagedCrop,
                _ => null,
            };
            if (obstacle is { } reason)
            {
                leftOut.Note(reason);
                continue;
            }

            using var pictures = new SamplePictures(station, sample, options);
            yield return new ExportSample(Writer, sample, text!, pictures, options, leftOut) { TextSplits = texts };
        }
    }

    /// <summary>Its text without the vowel marks that its words lack.</summary>
    private static string AsWritten(Sample sample)
    {
        var spellings = from word in sample.Segments
                        where word is { Level: SegmentLevel.Word, Text: not null }
                        from letter in ArabicText.Parse(word.Text!).Spellings.Index()
                        select KeyValuePair.Create(word.FirstLetter + letter.Index, letter.Item);
        var hasMarks = sample.Text?.Any(ArabicText.IsVowelMark) == true;
        return hasMarks ? ArabicText.Parse(sample.Text!)
            .Respelt(spellings.DistinctBy(letter => letter.Key).ToDictionary()) : sample.Text ?? "";
    }

    private static ParsedText? Unspelt(string? text) =>
        ArabicText.Verbatim(text ?? "") is { Length: > 0 } plain ? new ParsedText(plain, [], []) : null;

    private static bool HasCrops(Station station, Sample sample, ExportOptions options) =>
        DerivedFile.IsIntact(station, sample.Ink, sample.InkChecksum)
        && (options.Pictures == PictureKind.Ink || DerivedFile.IsIntact(station, sample.Image, sample.ImageChecksum));
}
