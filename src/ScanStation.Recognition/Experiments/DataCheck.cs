using ScanStation.Script;

namespace ScanStation.Recognition.Experiments;

/// <summary>Refuses sets that cannot give a true result, and says what weakens those that can.</summary>
internal static class DataCheck
{
    public const int FewestTrainingSamples = 30;

    /// <summary>A model with fewer samples than this is hardly ever recognised.</summary>
    private const int FewestSamplesOfAShape = 5;

    private const int MostNamed = 10;

    /// <returns>Notes for the reader of the results.</returns>
    /// <exception cref="RecognitionException">There is too little data, or a writer is in both sets.</exception>
    public static List<string> Check(IReadOnlyList<Example> train, IReadOnlyList<Example> test)
    {
        if (train.Count < FewestTrainingSamples)
        {
            throw new RecognitionException(Say.TooFewTrainingSamples(FewestTrainingSamples, train.Count));
        }

        if (test.Count == 0)
        {
            throw new RecognitionException(Say.NoTestSamples);
        }

        if (Writers(train).Intersect(Writers(test)).ToList() is [_, ..] shared)
        {
            throw new RecognitionException(Say.WritersOverlap(Name(shared)));
        }

        return [.. Notes(train, test)];
    }

    private static IEnumerable<string> Notes(IReadOnlyList<Example> train, IReadOnlyList<Example> test)
    {
        if (train.Concat(test).Any(example => example.Writer is null))
        {
            yield return "Some samples name no writer, so it is not certain that the test writers are new.";
        }

        var wellKnown = Shapes(train).CountBy(shape => shape).Where(shape => shape.Value >= FewestSamplesOfAShape);
        if (Shapes(test).Except(wellKnown.Select(shape => shape.Key)).ToList() is [_, ..] rare)
        {
            yield return $"These shapes of the test set have fewer than {FewestSamplesOfAShape} training samples: " +
                $"{Name(rare)}.";
        }
    }

    private static IEnumerable<string> Writers(IEnumerable<Example> examples) =>
        examples.Select(example => example.Writer).OfType<string>();

    private static IEnumerable<CharacterShape> Shapes(IEnumerable<Example> examples) =>
        examples.SelectMany(example => example.Text.Letters).Select(letter => letter.CharacterShape);

    private static Message Name<T>(List<T> items) =>
        Message.List(items, MostNamed);
}
