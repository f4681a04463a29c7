using ScanStation.Recognition.Experiments;
using ScanStation.Recognition.Graphemes;
using ScanStation.Recognition.Hmm;

namespace ScanStation.Recognition;

/// <param name="Notes">Where the ligature labels come from, and what was left out.</param>
internal sealed record ExperimentData(
    IReadOnlyList<Example> Train, IReadOnlyList<Example> Test, IReadOnlyList<string> Notes);

/// <param name="Transcripts">What each system read in the test examples.</param>
internal sealed record ExperimentOutcome(
    ExperimentSummary Summary, Recognisers Recognisers, IReadOnlyDictionary<string, Transcript[]> Transcripts);

/// <summary>Trains the three systems on one set of writers and scores them on another.</summary>
internal static class Experiment
{
    /// <param name="moreWords">Entries for the lexicon, beside the texts of both sets.</param>
    /// <param name="report">Told, on any thread, the name of a stage and the share of it that is done.</param>
    /// <exception cref="RecognitionException">The data cannot give a true result.</exception>
    public static ExperimentOutcome Run(
        ExperimentData data, IEnumerable<string> moreWords, int seed, Action<Message, double> report)
    {
        var (train, test, _) = data;
        List<string> notes = [.. data.Notes, .. DataCheck.Check(train, test)];

        // The classifier learns on one thread, so it runs beside the HMMs.
        var graphemes = Task.Factory.StartNew(
            () => GraphemeTrainer.Train(train, seed, share => report(Say.Verbatim(Recognisers.GraphemesName), share)),
            TaskCreationOptions.LongRunning);
        var corpus = new HmmCorpus(train, seed);
        var plain = corpus.Train(withLigatures: false, share => report(Say.Verbatim(Recognisers.HmmName), share));
        var ligatured =
            corpus.Train(withLigatures: true, share => report(Say.Verbatim(Recognisers.HmmLigaturesName), share));
        var recognisers = new Recognisers(plain.Recogniser, ligatured.Recogniser, graphemes.GetAwaiter().GetResult());
        if (ligatured.Counts.Ligatures == 0)
        {
            notes.Add($"No ligature has {HmmCorpus.LeastLigatureSamples} training samples, so both HMMs are the same.");
        }

        var transcripts = ReadAll(recognisers, test, share => report(Say.StageTesting, share));
        var lexicon = new Lexicon(
            train.Concat(test).SelectMany(example => example.Text.Words, (_, word) => word.Text).Concat(moreWords));
        SystemResult Score(string system) => Scoring.Score(system, transcripts[system]);
        SystemResult[] results =
        [
            Score(Recognisers.HmmName) with { Models = plain.Counts },
            Score(Recognisers.HmmLigaturesName) with { Models = ligatured.Counts },
            Score(Recognisers.GraphemesName) with
            {
                WordRate = WordRate(
                    transcripts[Recognisers.GraphemesName], recognisers.Named(Recognisers.GraphemesName), lexicon),
                LexiconSize = lexicon.Count,
            },
        ];
        var effect = Scoring.Compare(transcripts[Recognisers.HmmName], transcripts[Recognisers.HmmLigaturesName], seed);
        var summary = new ExperimentSummary(results, effect, SetSize.Of(train), SetSize.Of(test), seed, notes);
        return new ExperimentOutcome(summary, recognisers, transcripts);
    }

    private static Dictionary<string, Transcript[]> ReadAll(
        Recognisers recognisers, IReadOnlyList<Example> test, Action<double> report)
    {
        var done = 0;
        Transcript Read(string system, Example example)
        {
            var transcript = new Transcript(example, recognisers.Named(system).Read(example.Ink));
            report((double)Interlocked.Increment(ref done) / (test.Count * Recognisers.Names.Count));
            return transcript;
        }

        return Recognisers.Names.ToDictionary(
            system => system,
            system => test.AsParallel().AsOrdered().Select(example => Read(system, example)).ToArray());
    }

    /// <summary>The words of a line are read again one by one, where the aligner has cut them.</summary>
    private static double WordRate(Transcript[] transcripts, IRecogniser recogniser, Lexicon lexicon)
    {
        var words = from line in transcripts.AsParallel()
                    from word in line.Example.Words()
                    select word == line.Example ? line : new Transcript(word, recogniser.Read(word.Ink));
        return words.Average(word => Example.LettersOf(lexicon.Match(word.Text) ?? "") == word.Example.Truth ? 1 : 0);
    }
}
