namespace ScanStation.Recognition.Hmm;

/// <summary>
/// Viterbi decoding by token passing, with no lexicon and no language model. Any symbol may follow any other,
/// as long as both agree on whether they are joined.
/// </summary>
internal static class HmmDecoder
{
    /// <summary>Tokens this far below the last frame's best, in natural log units, are dropped.</summary>
    private const double Beam = 65;

    private const int UnprunedFrames = 6;

    private static readonly Token Dead = new(double.NegativeInfinity, null);

    /// <param name="symbolCost">Taken from a path's log likelihood for each symbol, to hold back insertions.</param>
    /// <returns>No symbols, where the frames are too few for any.</returns>
    public static (double Score, List<Symbol> Symbols) Decode(
        IReadOnlyList<SymbolModel> models, float[][] frames, double symbolCost)
    {
        var tokens = models.Select(model => Enumerable.Repeat(Dead, model.States.Length).ToArray()).ToArray();
        var (apart, joined) = (new Token(0, null), Dead);
        var floor = double.NegativeInfinity;
        foreach (var (t, frame) in frames.Index())
        {
            var highest = double.NegativeInfinity;
            var (nextApart, nextJoined) = (Dead, Dead);
            for (var m = 0; m < models.Count; m++)
            {
                var (symbol, states) = models[m];
                var entering = (symbol.JoinsPrevious ? joined : apart).Plus(-symbolCost);
                highest = Math.Max(highest, Advance(states, tokens[m], entering, frame, floor));

                var leaving = BestArrival(states, tokens[m], states.Length, Dead);
                ref var best = ref symbol.JoinsNext ? ref nextJoined : ref nextApart;
                if (leaving.Score > best.Score)
                {
                    best = leaving with { History = new History(symbol, leaving.History) };
                }
            }

            (apart, joined) = (nextApart, nextJoined);

            // The best token may be far from an ending, so the last frames keep all that could reach one.
            floor = t < frames.Length - UnprunedFrames ? highest - Beam : double.NegativeInfinity;
        }

        var symbols = new List<Symbol>();
        for (var history = apart.History; history is not null; history = history.Earlier)
        {
            symbols.Insert(0, history.Symbol);
        }

        return (apart.Score, symbols);
    }

    /// <summary>Goes from the last state to the first, so that each still sees the previous frame's tokens.</summary>
    /// <returns>The best score.</returns>
    private static double Advance(HmmState[] states, Token[] tokens, Token entering, float[] frame, double floor)
    {
        var highest = double.NegativeInfinity;
        for (var s = states.Length - 1; s >= 0; s--)
        {
            var arrival = BestArrival(states, tokens, s, s == 0 ? entering : Dead);
            tokens[s] = arrival.Score > floor ? arrival.Plus(states[s].Emission.LogDensity(frame)) : Dead;
            highest = Math.Max(highest, tokens[s].Score);
        }

        return highest;
    }

    private static Token BestArrival(HmmState[] states, Token[] tokens, int place, Token best)
    {
        for (var from = Math.Max(0, place - 2); from <= Math.Min(place, states.Length - 1); from++)
        {
            var candidate = tokens[from].Plus(states[from].LogMoves[place - from]);
            best = candidate.Score > best.Score ? candidate : best;
        }

        return best;
    }

    private readonly record struct Token(double Score, History? History)
    {
        public Token Plus(double logProbability) => this with { Score = Score + logProbability };
    }

    private sealed record History(Symbol Symbol, History? Earlier);
}
