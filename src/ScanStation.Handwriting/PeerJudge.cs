using ScanStation.Handwriting.Layout;
using ScanStation.Handwriting.Learning;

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
internal sealed class PeerJudge
{
    private const int Folds = 6;

    /// <summary>Time grows with the cube of this. The texts share it equally.</summary>
    private const int MostTeachers = 3_000;

    /// <summary>Fewer writers than this do not show how a text is written.</summary>
    private const int FewestWriters = 4;

    private readonly Dictionary<string, int> foldOf;

    /// <summary>Each is fitted without the writers of its fold.</summary>
    private readonly Fold[] folds = new Fold[Folds];

    public PeerJudge(IReadOnlyList<Peer> teachers, ParallelOptions options)
    {
        foldOf = teachers.Select(peer => peer.Writer).Distinct().Order(StringComparer.Ordinal).Index()
            .ToDictionary(writer => writer.Item, writer => writer.Index % Folds);
        Parallel.For(0, Folds, options, fold =>
            folds[fold] = Learn(teachers.Where(peer => foldOf[peer.Writer] != fold), options.CancellationToken));
    }

    /// <summary>
    /// Each text's first writer, then each one's second, and so on; and only then their second samples.
    /// </summary>
    public static List<T> ChooseTeachers<T>(IEnumerable<T> samples, Func<T, string> textOf, Func<T, string> writerOf)
    {
        var texts = samples.GroupBy(textOf).Where(same => same.DistinctBy(writerOf).Count() > FewestWriters)
            .OrderByDescending(same => same.Count())
            .Take(MostTeachers / (2 * FewestWriters));
        return [.. InTurn(texts.Select(same => InTurn(same.GroupBy(writerOf)))).Take(MostTeachers)];
    }

    /// <returns>Null where too few other writers have its text.</returns>
    public PeerComparison? Judge(Peer peer)
    {
        var (texts, model) = folds[foldOf.GetValueOrDefault(peer.Writer)];
        if (model is null || texts.IndexOf(peer.Text) is not (>= 0 and var own))
        {
            return null;
        }

        var scores = model.ScoresOf(peer.Features);
        var rival = Enumerable.Range(0, scores.Length).Where(text => text != own).MaxBy(text => scores[text]);
        return new PeerComparison(scores[own] - scores[rival], texts[rival]) { Texts = texts };
    }

    private static Fold Learn(IEnumerable<Peer> teachers, CancellationToken cancellation)
    {
        var byText = teachers.GroupBy(peer => peer.Text)
            .Where(same => same.DistinctBy(peer => peer.Writer).Count() >= FewestWriters)
            .ToList();
        List<float[]> examples = [.. byText.SelectMany(same => same).Select(peer => peer.Features)];
        List<int> classes = [.. byText.SelectMany((same, text) => same.Select(_ => text))];
        var model = byText.Count < 2 ? null : new KernelRidge(examples, classes, cancellation);
        return new Fold(byText.ConvertAll(same => same.Key), model);
    }

    private static IEnumerable<T> InTurn<T>(IEnumerable<IEnumerable<T>> queues) =>
        queues.SelectMany(queue => queue.Index()).OrderBy(item => item.Index).Select(item => item.Item);

    private sealed record Fold(List<string> Texts, KernelRidge? Model);
}
