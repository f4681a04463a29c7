namespace ScanStation.Recognition.Hmm;

/// <summary>How probably a frame was emitted at a place in a chain of states, and each move taken from there.</summary>
internal readonly record struct Visit(int Frame, int Place, float Stay, float Next, float Skip)
{
    public float Weight => Stay + Next + Skip;
}

/// <summary>All the ways in which a chain of Bakis states, the models of a known text, can emit some frames.</summary>
internal sealed class Trellis
{
    private const double Never = double.NegativeInfinity;

    /// <summary>Paths this far below the best, in natural log units, are dropped.</summary>
    private const double Beam = 150;

    /// <summary>A visit less probable than this teaches nothing worth its time.</summary>
    private const float LeastWeight = 1e-3f;

    private readonly HmmState[] chain;
    private readonly float[][] frames;

    /// <summary>For each frame, the cells within the beam, from the place in <see cref="firsts"/> on.</summary>
    private readonly Cell[][] rows;
    private readonly int[] firsts;

    private Trellis(HmmState[] chain, float[][] frames, bool bestPathOnly)
    {
        this.chain = chain;
        this.frames = frames;
        rows = new Cell[frames.Length][];
        firsts = new int[frames.Length];
        Forward(bestPathOnly);
        LogLikelihood = frames.Length == 0 ? Never : Arrive(frames.Length, chain.Length, bestPathOnly);
    }

    /// <summary>Minus infinity where there are too few frames for the chain.</summary>
    private double LogLikelihood { get; }

    /// <summary>The forward-backward algorithm. There are no visits where the chain cannot emit the frames.</summary>
    public static (double LogLikelihood, List<Visit> Visits) AllPaths(HmmState[] chain, float[][] frames)
    {
        var trellis = new Trellis(chain, frames, bestPathOnly: false);
        return (trellis.LogLikelihood, trellis.LogLikelihood == Never ? [] : trellis.Backward());
    }

    /// <summary>The Viterbi algorithm: one visit for each frame, or none where the chain cannot emit them.</summary>
    public static (double LogLikelihood, List<Visit> Visits) BestPath(HmmState[] chain, float[][] frames)
    {
        var trellis = new Trellis(chain, frames, bestPathOnly: true);
        return (trellis.LogLikelihood, trellis.LogLikelihood == Never ? [] : trellis.TraceBack());
    }

    private static double LogSum(double a, double b)
    {
        const double Negligible = 20;
        var (low, high) = a < b ? (a, b) : (b, a);
        return high - low < Negligible ? high + MathF.Log(1 + MathF.Exp((float)(low - high))) : high;
    }

    private void Forward(bool bestPathOnly)
    {
        var framesNeeded = FramesNeeded();
        var cells = new Cell[chain.Length];
        var (first, last) = (0, 0);
        for (var t = 0; t < frames.Length; t++)
        {
            var best = Never;
            for (var place = first; place <= last; place++)
            {
                var arrival = t == 0 ? 0 : Arrive(t, place, bestPathOnly);
                var isAlive = arrival != Never && t + framesNeeded[place] <= frames.Length;
                var emission = isAlive ? chain[place].Emission.LogDensity(frames[t]) : Never;
                cells[place] = new Cell(arrival + emission, emission);
                best = Math.Max(best, cells[place].Forward);
            }

            while (first < last && cells[first].Forward <= best - Beam)
            {
                first++;
            }

            while (last > first && cells[last].Forward <= best - Beam)
            {
                last--;
            }

            (rows[t], firsts[t]) = (cells[first..(last + 1)], first);
            last = Math.Min(last + 2, chain.Length - 1);
        }
    }

    /// <summary>The fewest frames from each place to the end, so that the beam keeps no doomed path.</summary>
    private int[] FramesNeeded()
    {
        var needed = new int[chain.Length + 1];
        for (var place = chain.Length - 1; place >= 0; place--)
        {
            var canSkip = float.IsFinite(chain[place].LogMoves[2]);
            needed[place] = 1 + Math.Min(needed[place + 1], needed[canSkip ? place + 2 : place + 1]);
        }

        return needed;
    }

    private double Arrive(int t, int place, bool bestPathOnly)
    {
        var (stay, next, skip) = (ArriveBy(0, t, place), ArriveBy(1, t, place), ArriveBy(2, t, place));
        return bestPathOnly ? Math.Max(stay, Math.Max(next, skip)) : LogSum(stay, LogSum(next, skip));
    }

    private double ArriveBy(int move, int t, int place)
    {
        var index = place - move - firsts[t - 1];
        var row = rows[t - 1];
        return index >= 0 && index < row.Length ? row[index].Forward + chain[place - move].LogMoves[move] : Never;
    }

    private List<Visit> Backward()
    {
        var visits = new List<Visit>(2 * frames.Length);

        // The log probability of all that follows an arrival at each place, its own emission included.
        var ahead = new double[chain.Length + 2];
        var here = new double[chain.Length + 2];
        Array.Fill(ahead, Never);
        ahead[chain.Length] = 0;
        for (var t = frames.Length - 1; t >= 0; t--)
        {
            Array.Fill(here, Never);
            for (var place = firsts[t]; place < firsts[t] + rows[t].Length; place++)
            {
                var cell = rows[t][place - firsts[t]];
                var moves = chain[place].LogMoves;
                var stay = moves[0] + ahead[place];
                var next = moves[1] + ahead[place + 1];
                var skip = moves[2] + ahead[place + 2];
                var backward = LogSum(stay, LogSum(next, skip));
                here[place] = backward + cell.Emission;

                float Share(double onward) => MathF.Exp((float)(cell.Forward + onward - LogLikelihood));
                if (Share(backward) >= LeastWeight)
                {
                    visits.Add(new Visit(t, place, Share(stay), Share(next), Share(skip)));
                }
            }

            (ahead, here) = (here, ahead);
        }

        return visits;
    }

    private List<Visit> TraceBack()
    {
        var visits = new List<Visit>(frames.Length);
        var place = chain.Length;
        for (var t = frames.Length; t > 0; t--)
        {
            var move = ArriveBy(1, t, place) > ArriveBy(0, t, place) ? 1 : 0;
            move = ArriveBy(2, t, place) > ArriveBy(move, t, place) ? 2 : move;
            place -= move;
            visits.Add(new Visit(t - 1, place, move == 0 ? 1 : 0, move == 1 ? 1 : 0, move == 2 ? 1 : 0));
        }

        visits.Reverse();
        return visits;
    }

    private readonly record struct Cell(double Forward, double Emission);
}
