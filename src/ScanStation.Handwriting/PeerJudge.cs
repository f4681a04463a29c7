using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Learning;
using ScanStation.Imaging;

namespace ScanStation.Handwriting;

/// <summary>The look of one sample of a collection.</summary>
internal sealed record Peer(string Text, string Writer, float[] Features)
{
    /// <summary>Null where the image has no writing.</summary>
    public static Peer? Of(GreyImage image, string text, string writer) =>
        InkFinder.Find(image) is { Area: > 0, IsNoise: false } writing
            ? new Peer(text, writer, EdgeDirections.Of(Region.Union(writing.Bodies)))
            : null;
}

/// <summary>
/// Finds the samples that are unlike the others with their text, in any script. No sample is judged by a model that saw
/// its writer.
/// </summary>
internal static class PeerJudge
{
    private const int Folds = 6;

    /// <summary>Time grows with the cube of this. The texts share it equally.</summary>
    private const int MostExamples = 5_000;

    /// <summary>Fewer writers than this do not show how a text is written.</summary>
    private const int FewestWriters = 4;

    /// <returns>One for each; null where too few other writers have its text.</returns>
    public static PeerVerdict?[] Judge(IReadOnlyList<Peer> peers, CancellationToken cancellation)
    {
        var foldOf = peers.Select(peer => peer.Writer).Distinct().Order(StringComparer.Ordinal).Index()
            .ToDictionary(writer => writer.Item, writer => writer.Index % Folds);
        var verdicts = new PeerVerdict?[peers.Count];
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.ForEach(peers.Index().GroupBy(peer => foldOf[peer.Item.Writer]), options, fold =>
        {
            var judge = Learn([.. peers.Where(peer => foldOf[peer.Writer] != fold.Key)], cancellation);
            foreach (var (i, peer) in fold)
            {
                verdicts[i] = judge(peer);
            }
        });
        return verdicts;
    }

    private static Func<Peer, PeerVerdict?> Learn(List<Peer> teachers, CancellationToken cancellation)
    {
        var byText = teachers.GroupBy(peer => peer.Text)
            .Where(same => same.DistinctBy(peer => peer.Writer).Count() >= FewestWriters)
            .Take(MostExamples / FewestWriters)
            .ToList();
        if (byText.Count < 2)
        {
            return _ => null;
        }

        var texts = byText.ConvertAll(same => same.Key);
        var examples = byText.SelectMany(same => InTurn(same).Index())
            .OrderBy(example => example.Index).Take(MostExamples).Select(example => example.Item)
            .ToList();
        var classes = examples.ConvertAll(peer => texts.IndexOf(peer.Text));
        var model = new KernelRidge(examples.ConvertAll(peer => peer.Features), classes, cancellation);
        return peer =>
        {
            if (texts.IndexOf(peer.Text) is not (>= 0 and var own))
            {
                return null;
            }

            var scores = model.ScoresOf(peer.Features);
            var rival = Enumerable.Range(0, scores.Length).Where(text => text != own).MaxBy(text => scores[text]);
            return new PeerVerdict(scores[own] - scores[rival], texts[rival]);
        };
    }

    /// <summary>Each writer's first sample, then each one's second, and so on.</summary>
    private static IEnumerable<Peer> InTurn(IEnumerable<Peer> peers) => peers.GroupBy(peer => peer.Writer)
        .SelectMany(own => own.Index()).OrderBy(sample => sample.Index).Select(sample => sample.Item);
}
