namespace ScanStation.Recognition.Hmm;

/// <summary>
/// A last stage that the paper does not have. Baum-Welch fits each model to its own letter; this reads the training
/// samples, and moves the models apart wherever the wrong one took a frame.
/// </summary>
internal static class CorrectiveTraining
{
    /// <summary>In frames. With less, one badly written sample would pull a component away.</summary>
    private const float Inertia = 15;

    /// <summary>Lower than in use, so that near insertions are corrected too.</summary>
    private const double SymbolCost = 4;

    /// <summary>Changes the states of the models in place.</summary>
    public static void Pass(
        Dictionary<Symbol, HmmState[]> models, IEnumerable<Utterance> lessons, float[] varianceFloor)
    {
        var rivals = models.Select(model => new SymbolModel(model.Key, model.Value)).ToList();
        var disputes = lessons.AsParallel().AsOrdered().SelectMany(lesson =>
        {
            var read = lesson with { Symbols = [.. HmmDecoder.Decode(rivals, lesson.Frames, SymbolCost).Symbols] };
            var isMisread = read.Symbols.Length > 0 && !read.Symbols.SequenceEqual(lesson.Symbols);
            return isMisread ? Disputes(models, lesson, read) : [];
        });

        var byState = disputes.ToArray().GroupBy(dispute => dispute.State, dispute => (dispute.Frame, dispute.Weight));
        Parallel.ForEach(byState, frames =>
        {
            ref var state = ref models[frames.Key.Symbol][frames.Key.Index];
            var nudged = new MixtureMoments(state.Emission, frames).Nudge(Inertia, varianceFloor);
            state = state with { Emission = new GaussianMixture(nudged) };
        });
    }

    private static IEnumerable<(StateName State, float[] Frame, float Weight)> Disputes(
        Dictionary<Symbol, HmmState[]> models, Utterance truth, Utterance misreading)
    {
        foreach (var (right, wrong, frame) in StatesOf(models, truth).Zip(StatesOf(models, misreading), truth.Frames))
        {
            if (right != wrong)
            {
                yield return (right, frame, 1);
                yield return (wrong, frame, -1);
            }
        }
    }

    private static IEnumerable<StateName> StatesOf(Dictionary<Symbol, HmmState[]> models, Utterance utterance)
    {
        var names = utterance.Symbols
            .SelectMany(symbol => models[symbol].Select((_, i) => new StateName(symbol, i)))
            .ToList();
        var chain = names.Select(name => models[name.Symbol][name.Index]).ToArray();
        return Trellis.BestPath(chain, utterance.Frames).Visits.Select(visit => names[visit.Place]);
    }

    private readonly record struct StateName(Symbol Symbol, int Index);
}
