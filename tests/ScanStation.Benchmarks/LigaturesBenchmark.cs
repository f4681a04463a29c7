using ScanStation.Benchmarks.Crowd;
using ScanStation.Handwriting.Fitting;
using ScanStation.Handwriting.Learning;
using ScanStation.Handwriting.Model;
using ScanStation.Imaging;
using ScanStation.Review;
using ScanStation.Review.Items;
using ScanStation.Script;
using ScanStation.Testing;

namespace ScanStation.Benchmarks;

/// <summary>Lets the labelled ligatures play the reviewer, for a network that has never seen a real one.</summary>
internal static class LigaturesBenchmark
{
    private const double MostAsked = 0.2;
    private const double TargetShare = 0.97;
    private const int Lessons = 20_000;

    /// <param name="arguments">Optionally, a letter model to cut with. Its ligature network is not used.</param>
    public static bool Run(string[] arguments)
    {
        var model =
            ModelFile.Read(arguments is [var file] ? File.ReadAllBytes(file) : ModelFile.Write(LetterModel.Shipped));
        new LigatureFitter(model, new Splicer(MarkedWords()), new Random(1)).Teach([], Lessons, _ => { });
        var pairs = LabelledPair.All(model);
        var asked = new List<LabelledPair>();
        while (true)
        {
            var calls = Call(pairs.Except(asked), asked);
            var right = (double)calls.Count(call => call.IsRight) / calls.Count;
            Console.WriteLine($"{asked.Count} of {pairs.Count} asked: {right:P1} of the rest are right");
            var screen = NextScreen(calls).Take((int)(MostAsked * pairs.Count) - asked.Count).ToList();
            if (screen.Count == 0)
            {
                return right >= TargetShare;
            }

            asked.AddRange(screen);
        }
    }

    private static List<Specimen> MarkedWords() =>
    [
        .. from row in LabelsFile.Read(Needs.Shared("data/cuts/labels.tsv"))
           let mask = ImageFile.ReadGrey(Needs.Shared($"data/cuts/masks/{Path.GetFileName(row.Path)}"))
           let word = Tracer.FromMask(mask, ArabicText.Parse(row.Text))
           where word is not null
           select word,
    ];

    private static List<Called> Call(IEnumerable<LabelledPair> open, List<LabelledPair> asked) =>
    [
        .. from pair in open
           group pair by pair.Kind into kind
           let lessons = asked.Where(pair => pair.Kind == kind.Key).Select(pair => (pair.Evidence, pair.IsLigature))
           let caller = new LigatureCaller(kind.Key, [.. lessons])
           from pair in kind
           let call = caller.Call(pair.Evidence)
           orderby call.Confidence
           select new Called(pair, call.IsLigature == pair.IsLigature, call.Confidence),
    ];

    private static IEnumerable<LabelledPair> NextScreen(List<Called> calls)
    {
        var waiting = calls.TakeWhile(call => call.Confidence < LigatureCaller.LeastConfidence)
            .Select((call, i) => new WaitingItem(new ReviewItem(ReviewQueue.Ligatures, "", $"{i}"), call.Pair.Pair, 1));
        var screen = ReviewQueues.Screens(ReviewQueues.FewOfEachKind(waiting)).FirstOrDefault() ?? [];
        return screen.Select(one => calls[one.Item.Number].Pair);
    }

    private sealed record Called(LabelledPair Pair, bool IsRight, double Confidence);
}
