using ScanStation.Handwriting;
using ScanStation.Imaging;
using ScanStation.Recognition;
using ScanStation.Script;

namespace ScanStation.Dataset.Experiments;

/// <summary>An experiment's data from two labels files. The aligned method finds letters and ligatures.</summary>
internal static class LabelledExamples
{
    private const string AutomaticLabels = "The ligature labels are automatic: no person has checked them.";

    /// <param name="report">Told, on any thread, the share of the images that are read.</param>
    public static ExperimentData Read(string trainFile, string testFile, Action<double> report)
    {
        var (train, test) = (LabelsFile.Read(trainFile), LabelsFile.Read(testFile));
        if (test.IntersectBy(train.Select(image => image.Path), image => image.Path).FirstOrDefault() is { } shared)
        {
            throw new StationException(Say.ImageInBothSets(shared.File));
        }

        var done = 0;
        List<Example>[] ReadAll(string file, List<LabelledImage> rows) => rows.AsParallel().AsOrdered()
            .Select(row =>
            {
                report((double)Interlocked.Increment(ref done) / (train.Count + test.Count));
                return ToExamples(file, row);
            })
            .ToArray();

        var (trainParts, testParts) = (ReadAll(trainFile, train), ReadAll(testFile, test));
        return new ExperimentData(
            Train: [.. trainParts.SelectMany(part => part)],
            Test: [.. testParts.SelectMany(part => part)],
            Notes: [AutomaticLabels, .. LeftOut(trainFile, train, trainParts), .. LeftOut(testFile, test, testParts)]);
    }

    private static IEnumerable<string> LeftOut(string file, List<LabelledImage> rows, List<Example>[] examples)
    {
        if (rows.Where((_, i) => examples[i].Count == 0).ToList() is [var first, ..] unused)
        {
            yield return $"{Path.GetFileName(file)} has rows without ink or letters, which were left out: " +
                $"{unused.Count} in all, the first in row {first.Row}.";
        }
    }

    private static List<Example> ToExamples(string file, LabelledImage row)
    {
        try
        {
            var text = row.Text;
            ArabicText.CheckArabic(text);
            var image = ImageFile.ReadGrey(row.Path);
            var annotations = Segmenter.SegmentLoose(image, text, SegmentationMethod.Aligned, model: null);
            return Example.From(row.Writer, text, image, annotations);
        }
        catch (Exception error) when (error is ScriptException or UnreadableImageException or IOException)
        {
            throw new StationException(Say.BadLabelsRow(file, row.Row, row.File, Failures.Explain(error)));
        }
    }
}
