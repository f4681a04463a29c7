using System.Diagnostics;
using ScanStation.Handwriting;
using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Model;
using ScanStation.Handwriting.Tests;
using ScanStation.Imaging;
using ScanStation.Script;
using ScanStation.Testing;
using Word = (ScanStation.Imaging.Pictures.GreyImage Image, string Text);

namespace ScanStation.Benchmarks;

/// <summary>Times the aligned method on real words, and scores it on paragraphs composed from them.</summary>
internal static class LettersBenchmark
{
    private const double TargetMilliseconds = 5;
    private const double TargetWordShare = 0.97;
    private const int ParagraphsPerWriter = 4;
    private const int WordsPerParagraph = 42;
    private const double MostEnlargement = 1.5;

    /// <summary>On one core, the runtime takes this long to compile the hot code with its optimiser.</summary>
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(20);

    /// <param name="arguments">Optionally, a labels file, and a model that was not fitted on it.</param>
    public static bool Run(string[] arguments)
    {
        var model = arguments is [_, var file] ? ModelFile.Read(File.ReadAllBytes(file)) : null;
        var words = LabelsFile.Read(arguments.FirstOrDefault() ?? Needs.Shared("data/words/labels.tsv"))
            .ConvertAll(row => (Image: ImageFile.ReadGrey(row.Path), row.Text, row.Writer));
        Segmentation Segment(GreyImage image, string text) =>
            Segmenter.SegmentLoose(image, text, SegmentationMethod.Aligned, model);

        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < WarmUp)
        {
            words.ForEach(word => Segment(word.Image, word.Text));
        }

        clock.Restart();
        var featureScores = words.ConvertAll(word => Segment(word.Image, word.Text).FeatureScore);
        var milliseconds = clock.Elapsed.TotalMilliseconds / words.Count;
        Console.WriteLine($"{milliseconds:F2} ms a word. Structural features: F = {featureScores.Average():F2}");

        // The source enlarges a word that was cropped tightly, until it would overwrite its neighbours.
        var writers = words.GroupBy(word => word.Writer, word => (word.Image, word.Text)).ToList();
        var share = ShareRight(writers.Select(WithoutEnlarged), Segment);
        Console.WriteLine($"{share:P1} of the words in composed paragraphs have the right text");
        Console.WriteLine($"{ShareRight(writers, Segment):P1} with the enlarged words left in");
        return milliseconds <= TargetMilliseconds && share >= TargetWordShare;
    }

    private static IEnumerable<Word> WithoutEnlarged(IEnumerable<Word> words) =>
        from word in words
        group (Word: word, InkFinder.Find(word.Image).Box.Width) by word.Text into same
        let usual = same.Select(copy => copy.Width).Order().ElementAt((same.Count() - 1) / 2)
        from copy in same
        where copy.Width <= MostEnlargement * usual
        select copy.Word;

    private static double ShareRight(
        IEnumerable<IEnumerable<Word>> writers, Func<GreyImage, string, Segmentation> segment)
    {
        var random = new Random(2026);
        var rights = new List<bool>();
        foreach (var words in writers.Select(words => words.ToList()))
        {
            for (var i = 0; i < ParagraphsPerWriter; i++)
            {
                var chosen = words.OrderBy(_ => random.Next()).Take(WordsPerParagraph);
                var paragraph = new ComposedParagraph([.. chosen], pitch: 1.2, random);
                rights.AddRange(paragraph.Judge(segment(paragraph.Image, paragraph.Text)));
            }
        }

        return (double)rights.Count(right => right) / rights.Count;
    }
}
