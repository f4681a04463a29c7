using ScanStation.Dataset.Exports;
using ScanStation.Dataset.Exports.Selection;
using ScanStation.Forms.Designs;
using ScanStation.Handwriting;
using ScanStation.Recognition;

namespace ScanStation.Dataset.Experiments;

/// <summary>An experiment's data from a station: the samples and splits of an export, with their annotations.</summary>
internal static class StationExamples
{
    private const string TrainSplit = "train";

    private static readonly ExportOptions AsExported = new();

    /// <param name="report">Told, on any thread, the share of the writers who are read.</param>
    public static ExperimentData Read(Station station, Action<double> report)
    {
        var writers = ExportedWriters.Of(station, AsExported).Writers;
        var trainers = writers.Count(writer => writer.Split == TrainSplit);
        if (trainers == 0 || trainers == writers.Count)
        {
            throw new StationException(Say.TooFewWriters(trainers, writers.Count - trainers));
        }

        var done = 0;
        var read = writers.AsParallel().AsOrdered().Select(writer =>
        {
            report((double)Interlocked.Increment(ref done) / writers.Count);
            return Read(station, writer);
        }).ToList();

        // Nothing is tuned on the validation writers, so they are tested on too.
        var examples = read.ToLookup(part => part.Writer.Split == TrainSplit, part => part.Examples);
        return new ExperimentData(
            Train: [.. examples[true].SelectMany(part => part)],
            Test: [.. examples[false].SelectMany(part => part)],
            Notes: [.. Notes(read)]);
    }

    private static WriterExamples Read(Station station, ExportWriter writer)
    {
        var examples = new List<Example>();
        var (pairs, decided) = (0, 0);
        foreach (var exportable in WriterSamples.Read(station, writer).Exportable(station, AsExported, []))
        {
            // Whoever accepts a doubted paragraph vouches for its text, but not for where its words were cut.
            var sample = exportable.Record;
            var hasJudgedLine = sample.Segments.Exists(part => part is { Level: SegmentLevel.Line, IsDecided: true });
            if (sample.Part != Part.Unligative || (sample.Doubts.Count == 0 && !hasJudgedLine))
            {
                var ink = exportable.Pictures.Ink;
                examples.AddRange(Example.From(writer.Id, sample.Text!, ink, Annotations(sample)));
                pairs += sample.Ligatures.Count;
                decided += sample.Ligatures.Count(ligature => ligature.IsDecided);
            }
        }

        return new WriterExamples(writer, examples, pairs, decided);
    }

    private static Segmentation Annotations(Sample sample) => new(
        [.. sample.Segments.OrderBy(segment => segment.Number).Select(segment => segment.ToSegment())],
        sample.Ligatures.ConvertAll<LigatureCall>(
            call => new(call.FirstLetter, call.Pair, call.IsLigature, call.Confidence)),
        sample.Confidence,
        sample.Doubts,
        sample.Features ?? "",
        sample.FeatureScore);

    private static IEnumerable<string> Notes(List<WriterExamples> read)
    {
        var training = read.FindAll(part => part.Writer.Split == TrainSplit);
        yield return $"A person decided {training.Sum(part => part.DecidedPairs)} of the " +
            $"{training.Sum(part => part.Pairs)} ligature labels in the training set. The rest are automatic.";
        yield return "Flagged samples are left out until they are accepted, which can make the test easier.";
        if (read.Exists(part => part.Writer.Synthetic))
        {
            yield return "Some writers were made up by the demo, so the figures say nothing about real handwriting.";
        }
    }

    private sealed record WriterExamples(ExportWriter Writer, List<Example> Examples, int Pairs, int DecidedPairs);
}
