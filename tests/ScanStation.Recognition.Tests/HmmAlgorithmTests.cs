using ScanStation.Recognition.Hmm;

namespace ScanStation.Recognition.Tests;

/// <summary>Checks the algorithms against every path through small random models.</summary>
public class HmmAlgorithmTests
{
    private const double Tolerance = 2e-3;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(19)]
    public void A_mixture_has_the_density_of_the_plain_formula(int components)
    {
        var random = new Random(components);
        var mixture = Mixture(random, components);
        var frame = Frames(random, 1)[0];
        var densities = mixture.Components.Select(part => Density(part, frame)).ToList();
        var shares = new float[mixture.Lanes];

        mixture.Shares(frame, shares);

        Assert.Equal(Math.Log(densities.Sum()), mixture.LogDensity(frame), Tolerance);
        Assert.All(densities.Zip(shares), pair => Assert.Equal(pair.First / densities.Sum(), pair.Second, Tolerance));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Forward_backward_agrees_with_brute_force(int seed)
    {
        var (chain, frames) = SmallProblem(seed);
        var paths = Paths(chain, frames).ToList();
        var total = paths.Sum(path => path.Probability);

        var (logLikelihood, visits) = Trellis.AllPaths(chain, frames);

        Assert.Equal(Math.Log(total), logLikelihood, Tolerance);
        foreach (var (t, place) in from t in Enumerable.Range(0, frames.Length)
                                   from place in Enumerable.Range(0, chain.Length)
                                   select (t, place))
        {
            double Share(int move) => paths
                .Where(path => path.Places[t] == place && path.Places[t + 1] == place + move)
                .Sum(path => path.Probability / total);
            var visit = visits.Find(visit => visit.Frame == t && visit.Place == place);
            Assert.Equal(Share(0), visit.Stay, Tolerance);
            Assert.Equal(Share(1), visit.Next, Tolerance);
            Assert.Equal(Share(2), visit.Skip, Tolerance);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Forced_alignment_agrees_with_brute_force(int seed)
    {
        var (chain, frames) = SmallProblem(seed);
        var best = Paths(chain, frames).MaxBy(path => path.Probability);

        var (logLikelihood, visits) = Trellis.BestPath(chain, frames);

        Assert.Equal(Math.Log(best.Probability), logLikelihood, Tolerance);
        Assert.Equal(best.Places[..^1], visits.Select(visit => visit.Place));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Decoding_agrees_with_brute_force_over_every_writable_text(int seed)
    {
        const double SymbolCost = -0.5;
        var random = new Random(seed);
        SymbolModel[] models =
        [
            new(new Symbol("ا", JoinsPrevious: false, JoinsNext: false), Model(random, 3)),
            new(new Symbol("ب", JoinsPrevious: false, JoinsNext: true), Model(random, 2)),
            new(new Symbol("د", JoinsPrevious: true, JoinsNext: false), Model(random, 2)),
        ];
        var frames = Frames(random, 5);
        var best = Texts(models, frames.Length, joined: false)
            .SelectMany(
                text => Paths([.. text.SelectMany(model => model.States)], frames),
                (text, path) => (Text: text, Score: Math.Log(path.Probability) - SymbolCost * text.Length))
            .MaxBy(candidate => candidate.Score);

        var (score, symbols) = HmmDecoder.Decode(models, frames, SymbolCost);

        Assert.Equal(best.Score, score, Tolerance);
        Assert.Equal(best.Text.Select(model => model.Symbol), symbols);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void Too_few_frames_for_a_chain_give_no_visits(int frameCount)
    {
        var random = new Random(1);
        var (chain, frames) = (Model(random, 6), Frames(random, frameCount));

        Assert.Empty(Trellis.AllPaths(chain, frames).Visits);
        Assert.Empty(Trellis.BestPath(chain, frames).Visits);
    }

    private static (HmmState[] Chain, float[][] Frames) SmallProblem(int seed)
    {
        var random = new Random(seed);
        return ([.. Model(random, 3), .. Model(random, random.Next(2, 5))], Frames(random, random.Next(4, 9)));
    }

    private static IEnumerable<SymbolModel[]> Texts(SymbolModel[] models, int longest, bool joined)
    {
        var longer =
            from model in models
            where longest > 0 && model.Symbol.JoinsPrevious == joined
            from rest in Texts(models, longest - 1, model.Symbol.JoinsNext)
            select (SymbolModel[])[model, .. rest];
        return joined ? longer : longer.Prepend([]);
    }

    /// <summary>Each path lists a place for each frame, and then the place past the end of the chain.</summary>
    private static IEnumerable<(int[] Places, double Probability)> Paths(
        HmmState[] chain, float[][] frames, int place = 0)
    {
        if (frames.Length == 0 || place >= chain.Length)
        {
            return frames.Length == 0 && place == chain.Length ? [([place], 1)] : [];
        }

        var emission = chain[place].Emission.Components.Sum(part => Density(part, frames[0]));
        return
            from move in Enumerable.Range(0, 3)
            from rest in Paths(chain, frames[1..], place + move)
            let step = emission * Math.Exp(chain[place].LogMoves[move])
            select ((int[])[place, .. rest.Places], step * rest.Probability);
    }

    private static double Density(Gaussian part, float[] frame) => frame
        .Zip(part.Mean, (x, mean) => x - mean)
        .Zip(part.Variance, (offset, variance) => Math.Exp(-offset * offset / (2 * variance)))
        .Zip(part.Variance, (bell, variance) => bell / Math.Sqrt(Math.Tau * variance))
        .Aggregate((double)part.Weight, (product, factor) => product * factor);

    private static HmmState[] Model(Random random, int states) => [.. Enumerable.Range(1, states).Select(number =>
    {
        float[] moves = [Positive(random), Positive(random), number == states ? 0 : Positive(random)];
        return new HmmState(Mixture(random, 2), Array.ConvertAll(moves, move => MathF.Log(move / moves.Sum())));
    })];

    private static GaussianMixture Mixture(Random random, int components) => new(
    [
        .. Frames(random, components)
            .Select(mean => new Gaussian(1f / components, mean, [Positive(random), Positive(random)])),
    ]);

    private static float[][] Frames(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => new[] { 2 * random.NextSingle(), 2 * random.NextSingle() })];

    private static float Positive(Random random) => 0.2f + random.NextSingle();
}
