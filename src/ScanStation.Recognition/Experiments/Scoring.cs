namespace ScanStation.Recognition.Experiments;

/// <summary>What a system read in a test example.</summary>
internal sealed record Transcript(Example Example, string Text)
{
    public IReadOnlyList<Edit> Errors { get; } =
        Edits.Between(Example.Truth, Example.LettersOf(Text)).FindAll(edit => edit.IsError);
}

/// <summary>Error rates and their significance: Elarian et al., "LUCIDAH", Section VI.C.</summary>
internal static class Scoring
{
    /// <summary>Standard errors to either side of a 95% interval.</summary>
    private const double Z95 = 1.96;

    private const int Resamplings = 2000;
    private const int FewestWritersToResample = 5;

    public static SystemResult Score(string system, IReadOnlyList<Transcript> transcripts)
    {
        var errors = transcripts.SelectMany(transcript => transcript.Errors).ToList();
        var letters = Letters(transcripts);
        var rate = (double)errors.Count / letters;
        return new SystemResult(
            system,
            rate,
            Z95 * Math.Sqrt(Variance(rate, letters)),
            Substitutions: errors.Count(error => error is { Truth: not null, Read: not null }),
            Insertions: errors.Count(error => error.Truth is null),
            Deletions: errors.Count(error => error.Read is null));
    }

    /// <summary>Both lists hold the same examples in the same order.</summary>
    public static LigatureEffect Compare(IReadOnlyList<Transcript> without, IReadOnlyList<Transcript> with, int seed)
    {
        var letters = Letters(without);
        var before = (double)without.Sum(transcript => transcript.Errors.Count) / letters;
        var after = (double)with.Sum(transcript => transcript.Errors.Count) / letters;
        var interval = Z95 * Math.Sqrt(2 * Variance((before + after) / 2, letters));
        return new LigatureEffect(before - after, interval, WriterInterval(without, with, new Random(seed)));
    }

    /// <summary>The paper's test takes letters to be independent, but one writer's errors come together.</summary>
    private static double? WriterInterval(
        IReadOnlyList<Transcript> without, IReadOnlyList<Transcript> with, Random random)
    {
        var writers = without.Zip(with)
            .GroupBy(pair => pair.First.Example.Writer)
            .Select(pairs => (
                Gain: pairs.Sum(pair => pair.First.Errors.Count - pair.Second.Errors.Count),
                Letters: Letters(pairs.Select(pair => pair.First))))
            .ToArray();
        if (writers.Length < FewestWritersToResample)
        {
            return null;
        }

        var differences = Enumerable.Range(0, Resamplings)
            .Select(_ => random.GetItems(writers, writers.Length))
            .Select(drawn => (double)drawn.Sum(writer => writer.Gain) / drawn.Sum(writer => writer.Letters))
            .ToList();
        var mean = differences.Average();
        return Z95 * Math.Sqrt(differences.Average(difference => (difference - mean) * (difference - mean)));
    }

    private static int Letters(IEnumerable<Transcript> transcripts) =>
        transcripts.Sum(transcript => transcript.Example.Truth.Length);

    /// <summary>Of a proportion. Insertions can take an error rate past 1, where the formula no longer holds.</summary>
    private static double Variance(double rate, int letters) => Math.Max(0, rate * (1 - rate)) / letters;
}
