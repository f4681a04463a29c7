using ScanStation.Recognition.Hmm;

namespace ScanStation.Recognition.Experiments;

/// <summary>The figures of one experiment. The property names here are those of its JSON.</summary>
/// <param name="Notes">What a reader must know before quoting the figures.</param>
internal sealed record ExperimentSummary(
    IReadOnlyList<SystemResult> Results,
    LigatureEffect LigatureEffect,
    SetSize Train,
    SetSize Test,
    int Seed,
    IReadOnlyList<string> Notes);

/// <param name="Cer">Substitutions, insertions and deletions over the letters of the test texts.</param>
/// <param name="Interval">Half the width of its 95% interval.</param>
internal sealed record SystemResult(
    string System, double Cer, double Interval, int Substitutions, int Insertions, int Deletions)
{
    /// <summary>For the HMM systems.</summary>
    public ModelCounts? Models { get; init; }

    /// <summary>For the grapheme system: the share of test words that are right after word matching.</summary>
    public double? WordRate { get; init; }

    public int? LexiconSize { get; init; }
}

/// <param name="Difference">The error rate without ligature models, less that with them. Above 0, they help.</param>
/// <param name="Interval">Half the width of its 95% interval, by the paper's test for two proportions.</param>
/// <param name="WriterInterval">The same from resampling the test writers; null where they are too few.</param>
internal sealed record LigatureEffect(double Difference, double Interval, double? WriterInterval)
{
    public string Verdict => Math.Abs(Difference) <= Math.Max(Interval, WriterInterval ?? 0)
        ? "Ligature models made no significant difference."
        : $"Ligature models {(Difference > 0 ? "lowered" : "raised")} the error rate significantly.";
}

/// <param name="Writers">Those that are named.</param>
internal sealed record SetSize(int Writers, int Samples, int Letters)
{
    public static SetSize Of(IReadOnlyList<Example> examples) => new(
        examples.Select(example => example.Writer).OfType<string>().Distinct().Count(),
        examples.Count,
        examples.Sum(example => example.Truth.Length));
}
