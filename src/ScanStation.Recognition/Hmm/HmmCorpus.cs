using ScanStation.Recognition.Features;
using ScanStation.Script;

namespace ScanStation.Recognition.Hmm;

/// <summary>The models of a system and their training samples, as in Table XI of the paper.</summary>
internal sealed record ModelCounts(int Count, int Ligatures, double MeanSamples, double MedianSamples)
{
    public static ModelCounts Of(IEnumerable<Symbol[]> transcriptions)
    {
        var models = transcriptions.SelectMany(symbols => symbols).CountBy(symbol => symbol).ToList();
        var samples = models.Select(model => model.Value).Order().ToList();
        var median = (samples[(samples.Count - 1) / 2] + samples[samples.Count / 2]) / 2.0;
        return new(models.Count, models.Count(model => model.Key.Letters.Length > 1), samples.Average(), median);
    }
}

/// <summary>The frames of the training examples. Both systems learn from these, so only their labels differ.</summary>
internal sealed class HmmCorpus
{
    /// <summary>A ligature seen less often than this is left to the models of its letters.</summary>
    public const int LeastLigatureSamples = 10;

    /// <summary>A small collection is filled up towards this many examples with distorted copies.</summary>
    private const int WantedExamples = 8000;

    private const int MostCopies = 3;

    private readonly IReadOnlyList<Example> examples;
    private readonly (int Example, float[][] Frames)[] versions;

    public HmmCorpus(IReadOnlyList<Example> examples, int seed)
    {
        this.examples = examples;
        var random = new Random(seed);
        var copies = Math.Clamp(WantedExamples / examples.Count - 1, 0, MostCopies);
        var distortions = Enumerable.Range(0, copies * examples.Count).Select(_ => Distortion.Draw(random)).ToList();
        versions = [.. ParallelEnumerable.Range(0, examples.Count + distortions.Count).AsOrdered().Select(i =>
        {
            var ink = examples[i % examples.Count].Ink;
            var version = i < examples.Count ? ink : Distortion.Apply(ink, distortions[i - examples.Count]);
            return (i % examples.Count, WindowFeatures.Of(version));
        })];
    }

    public (HmmRecogniser Recogniser, ModelCounts Counts) Train(bool withLigatures, Action<double> report)
    {
        var transcriptions = Transcribe(examples, withLigatures);
        var utterances = versions.Select(version => new Utterance(version.Frames, transcriptions[version.Example]));
        return (new HmmRecogniser(HmmTrainer.Train([.. utterances], report)), ModelCounts.Of(transcriptions));
    }

    public static List<Symbol[]> Transcribe(IReadOnlyList<Example> examples, bool withLigatures)
    {
        var modelled = examples
            .SelectMany(example => Symbols(example, _ => withLigatures))
            .CountBy(symbol => symbol)
            .Where(symbol => symbol.Value >= LeastLigatureSamples)
            .Select(symbol => symbol.Key)
            .ToHashSet();
        return [.. examples.Select(example => Symbols(example, modelled.Contains).ToArray())];
    }

    /// <summary>A ligature is a pair, as in the paper. Of three stacked letters, the first two are taken.</summary>
    private static IEnumerable<Symbol> Symbols(Example example, Func<Symbol, bool> hasModel)
    {
        foreach (var letters in example.Text.SubWords.Select(subWord => subWord.Letters))
        {
            for (var i = 0; i < letters.Count;)
            {
                var symbol = Symbol.Of([letters[i]]);
                if (i + 1 < letters.Count && IsLigature(example, letters[i], letters[i + 1]))
                {
                    var pair = Symbol.Of([letters[i], letters[i + 1]]);
                    symbol = hasModel(pair) ? pair : symbol;
                }

                yield return symbol;
                i += symbol.Letters.Length;
            }
        }
    }

    private static bool IsLigature(Example example, Letter first, Letter second) =>
        example.Ligatures.Contains(first.Number)
        || Ligatives.KindOf(new Bigram(first.CharacterShape, second.CharacterShape)) == LigativeKind.Obligatory;
}
