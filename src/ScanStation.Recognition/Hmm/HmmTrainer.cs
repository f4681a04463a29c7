namespace ScanStation.Recognition.Hmm;

/// <summary>The frames of a line of writing, and the symbols that they spell.</summary>
internal sealed record Utterance(float[][] Frames, Symbol[] Symbols);

/// <summary>Trains a model for each symbol in the stages of Elarian et al., "LUCIDAH", Section VI.D.</summary>
internal sealed class HmmTrainer
{
    /// <summary>A model has this many states for each frame that its symbol lasts on average.</summary>
    private const double StatesPerFrame = 0.9;

    private const int FewestStates = 2;
    private const int MostStates = 24;

    /// <summary>No Gaussian is narrower than this share of the variance of all frames.</summary>
    private const float VarianceFloorShare = 0.12f;

    private const int FlatStartPasses = 6;
    private const int ViterbiPasses = 2;
    private const int PassesPerMixtureSize = 2;
    private const int CorrectivePasses = 3;

    private static readonly int[] MixtureSizes = [2, 4, 8, 16, 32];

    private readonly IReadOnlyList<Utterance> utterances;
    private readonly Action<double> report;
    private readonly HmmState flatState;
    private readonly float[] varianceFloor;
    private Dictionary<Symbol, HmmState[]> models = [];
    private int passesDone;

    private HmmTrainer(IReadOnlyList<Utterance> utterances, Action<double> report)
    {
        this.utterances = utterances;
        this.report = report;
        var everything = Spread([.. utterances.SelectMany(utterance => utterance.Frames)]);
        flatState = new HmmState(new GaussianMixture([everything]), []);
        varianceFloor = Array.ConvertAll(everything.Variance, variance => VarianceFloorShare * variance);
    }

    private delegate (double LogLikelihood, List<Visit> Visits) Aligner(HmmState[] chain, float[][] frames);

    /// <param name="report">Told the share of the work that is done.</param>
    public static List<SymbolModel> Train(IReadOnlyList<Utterance> utterances, Action<double> report)
    {
        var trainer = new HmmTrainer(utterances, report);
        trainer.Start([.. utterances.SelectMany(SplitEvenly)]);
        trainer.Repeat(FlatStartPasses, Trellis.AllPaths, components: 1);

        trainer.Start([.. utterances.AsParallel().AsOrdered().SelectMany(trainer.ForceAlign)]);
        trainer.Repeat(ViterbiPasses, Trellis.BestPath, components: 1);
        foreach (var size in MixtureSizes)
        {
            trainer.Repeat(PassesPerMixtureSize, Trellis.AllPaths, size);
        }

        trainer.Correct();
        return [.. trainer.models.Select(model => new SymbolModel(model.Key, model.Value))];
    }

    private static Gaussian Spread(List<float[]> frames)
    {
        // Keeps a feature that never varies from dividing by zero.
        const float LeastVariance = 1e-4f;
        var dimensions = Enumerable.Range(0, frames[0].Length);
        var mean = dimensions.Select(d => frames.Average(frame => frame[d])).ToArray();
        var variance = dimensions.Select(d => frames.Average(frame => (frame[d] - mean[d]) * (frame[d] - mean[d])));
        return new Gaussian(1, mean, [.. variance.Select(value => value + LeastVariance)]);
    }

    /// <summary>The flat start: every letter is given the same share of the frames.</summary>
    private static IEnumerable<Utterance> SplitEvenly(Utterance utterance)
    {
        var letterCount = utterance.Symbols.Sum(symbol => symbol.Letters.Length);
        var lettersBefore = 0;
        foreach (var symbol in utterance.Symbols)
        {
            var start = utterance.Frames.Length * lettersBefore / letterCount;
            lettersBefore += symbol.Letters.Length;
            var end = utterance.Frames.Length * lettersBefore / letterCount;
            yield return new Utterance(utterance.Frames[start..end], [symbol]);
        }
    }

    /// <summary>Walks through the states at an even pace.</summary>
    private static (double, List<Visit>) EvenPath(HmmState[] chain, float[][] frames)
    {
        int PlaceAt(int t) => t * chain.Length / frames.Length;
        var visits =
            from t in Enumerable.Range(0, frames.Length)
            let move = PlaceAt(t + 1) - PlaceAt(t)
            select new Visit(t, PlaceAt(t), move == 0 ? 1 : 0, move == 1 ? 1 : 0, move > 1 ? 1 : 0);
        return (0, [.. visits]);
    }

    private IEnumerable<Utterance> ForceAlign(Utterance utterance)
    {
        var (_, visits) = Trellis.BestPath(ChainOf(utterance), utterance.Frames);
        if (visits.Count == 0)
        {
            return SplitEvenly(utterance);
        }

        var pieces = new List<Utterance>();
        var (start, places) = (0, 0);
        foreach (var symbol in utterance.Symbols)
        {
            places += models[symbol].Length;
            var end = visits.FindLastIndex(visit => visit.Place < places) + 1;
            pieces.Add(new Utterance(utterance.Frames[start..end], [symbol]));
            start = end;
        }

        return pieces;
    }

    /// <summary>Makes new models from stretches of one symbol each. Longer symbols get more states.</summary>
    private void Start(List<Utterance> pieces)
    {
        models = pieces.GroupBy(piece => piece.Symbols[0]).ToDictionary(group => group.Key, group =>
        {
            var states = (int)Math.Round(StatesPerFrame * group.Average(piece => piece.Frames.Length));
            return Enumerable.Repeat(flatState, Math.Clamp(states, FewestStates, MostStates)).ToArray();
        });
        Improve(pieces, EvenPath, components: 1);
    }

    private void Repeat(int passes, Aligner align, int components)
    {
        for (var pass = 0; pass < passes; pass++)
        {
            // Only the first pass splits components, so that the others can settle them.
            Improve(utterances, align, pass == 0 ? components : 1);
            CountPass();
        }
    }

    /// <summary>Decoding is slow, so each pass reads its own share of the utterances.</summary>
    private void Correct()
    {
        for (var pass = 0; pass < CorrectivePasses; pass++)
        {
            CorrectiveTraining.Pass(models, utterances.Where((_, i) => i % CorrectivePasses == pass), varianceFloor);
            CountPass();
        }
    }

    private void CountPass()
    {
        var passes = FlatStartPasses + ViterbiPasses + MixtureSizes.Length * PassesPerMixtureSize + CorrectivePasses;
        report((double)++passesDone / passes);
    }

    /// <summary>Evidence is gathered in the utterances' order, so the result does not depend on the threads.</summary>
    private void Improve(IReadOnlyList<Utterance> lessons, Aligner align, int components)
    {
        var evidence = models.ToDictionary(model => model.Key, model => NoEvidence(model.Value.Length));
        var aligned = lessons.AsParallel().AsOrdered().Select(lesson => align(ChainOf(lesson), lesson.Frames).Visits);
        foreach (var (lesson, visits) in lessons.Zip(aligned.ToArray()))
        {
            var places = lesson.Symbols.SelectMany(symbol => evidence[symbol]).ToArray();
            foreach (var visit in visits)
            {
                places[visit.Place].Add(lesson.Frames[visit.Frame], visit);
            }
        }

        Parallel.ForEach(models, model =>
        {
            for (var i = 0; i < model.Value.Length; i++)
            {
                model.Value[i] = evidence[model.Key][i].Improve(model.Value[i], components);
            }
        });
    }

    private StateEvidence[] NoEvidence(int states) =>
        [.. Enumerable.Range(1, states).Select(number => new StateEvidence(varianceFloor, isLast: number == states))];

    private HmmState[] ChainOf(Utterance utterance) => [.. utterance.Symbols.SelectMany(symbol => models[symbol])];
}
