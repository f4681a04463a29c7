using ScanStation.Handwriting.Fitting;
using ScanStation.Recognition.Features;

namespace ScanStation.Recognition.Graphemes;

/// <summary>Learns the grapheme table and the classifier from examples whose letters are annotated.</summary>
internal static class GraphemeTrainer
{
    /// <summary>The classifier is shown about this many pieces, each time distorted anew.</summary>
    private const int WantedPieces = 400_000;

    private const int FewestEpochs = 4;
    private const int MostEpochs = 300;
    private const float PeakLearningRate = 0.003f;

    /// <summary>The share of a piece's inputs that is hidden each time, so that no single one is relied on.</summary>
    private const float Dropout = 0.1f;

    /// <param name="report">Told the share of the work that is done.</param>
    /// <exception cref="RecognitionException">No example's pieces fit its letters.</exception>
    public static GraphemeRecogniser Train(IReadOnlyList<Example> examples, int seed, Action<double> report)
    {
        var lessons = examples.AsParallel().AsOrdered()
            .Select(Prepare)
            .Where(lesson => lesson.Labels.Count > 0)
            .ToArray();
        var table = GraphemeTable.Learn(lessons.SelectMany(lesson => lesson.Labels));
        if (table.Rows.Count == 0)
        {
            throw new RecognitionException(Say.NoTrainingLetters);
        }

        var random = new Random(seed);
        var classifier = GraphemeRecogniser.NewClassifier(table);
        var trainer = new Trainer(classifier, random, ..table.Graphemes.Count);
        var pieces = lessons.Sum(lesson => lesson.Line.Pieces.Count);
        var epochs = Math.Clamp(WantedPieces / pieces, FewestEpochs, MostEpochs);
        for (var epoch = 0; epoch < epochs; epoch++)
        {
            trainer.LearningRate = PeakLearningRate * (epochs - epoch) / epochs;
            random.Shuffle(lessons);
            foreach (var lesson in lessons)
            {
                Teach(trainer, table, lesson, random);
            }

            report((epoch + 1.0) / epochs);
        }

        return new GraphemeRecogniser(table, classifier);
    }

    private static LabelledLine Prepare(Example example)
    {
        var line = new CutLine(example.Ink);
        return new LabelledLine(line, PieceLabeller.Label(line.Pieces, example));
    }

    private static void Teach(Trainer trainer, GraphemeTable table, LabelledLine lesson, Random random)
    {
        var targets = new float[table.Graphemes.Count];
        var graphemes = lesson.Labels.SelectMany(combination => combination.Graphemes());
        foreach (var (features, grapheme) in lesson.Line.Features(Distortion.Draw(random)).Zip(graphemes))
        {
            if (table.Graphemes.TryGetValue(grapheme, out var output))
            {
                for (var hidden = 0; hidden < Dropout * features.Length; hidden++)
                {
                    features[random.Next(features.Length)] = 0;
                }

                targets[output] = 1;
                trainer.Add(features, targets);
                targets[output] = 0;
            }
        }
    }

    private sealed record LabelledLine(CutLine Line, List<Combination> Labels);
}
