using ScanStation.Handwriting.Alignment;
using ScanStation.Handwriting.Model;
using ScanStation.Handwriting.Model.Features;
using ScanStation.Script;

namespace ScanStation.Handwriting.Fitting;

/// <summary>Fits a model's ligature network to labelled pairs, as that model's other networks cut them.</summary>
internal sealed class LigatureFitter(LetterModel model, Splicer splicer, Random random)
{
    private const int Seed = 1;
    private const int EnoughLessons = 40_000;
    private const float PeakLearningRate = 0.004f;

    /// <summary>Few first letters are ever seen stacked in the labelled pairs, so spliced ones add the rest.</summary>
    private const double SplicedShare = 0.25;

    private readonly Variations variations = new(random);
    private readonly Trainer trainer = new(model.Ligatures, random, ..LigatureFeatures.Outcomes);

    /// <summary>Returns the number of labelled pairs that the model found. With none, it is left as it was.</summary>
    /// <param name="mostLessons">Fewer are given where more would teach nothing.</param>
    /// <param name="progress">Told the number of lessons done, after each.</param>
    public static int Fit(
        LetterModel model, IReadOnlyList<FittingSample> samples, int mostLessons, Action<int> progress)
    {
        var pairs = PairsIn(samples, model);
        if (pairs.Count > 0)
        {
            var splicer = new Splicer([.. samples.Select(sample => sample.Marked).OfType<Specimen>()]);
            var fitter = new LigatureFitter(model, splicer, new Random(Seed));
            fitter.Teach(pairs, Math.Min(mostLessons, EnoughLessons), progress);
        }

        return pairs.Count;
    }

    private static List<LabelledPair> PairsIn(IEnumerable<FittingSample> samples, LetterModel model) =>
    [
        .. from sample in samples
           where sample.Ligatures.Count > 0
           from word in AlignedWord.In(sample, model)
           from first in Enumerable.Range(0, word.Glyphs.Count - 1)
           let number = word.Glyphs[first].Letter.Number
           where sample.Ligatures.ContainsKey(number) && word.Specimen.Traces[first + 1].IsJoined
           select InSubWord(word.Specimen, first, sample.Ligatures[number]),
    ];

    private static LabelledPair InSubWord(Specimen word, int first, bool isLigature)
    {
        var before = word.JoinedBefore(first);
        var subWord = new Specimen([.. before, word.Traces[first], .. word.JoinedAfter(first)]);
        return new LabelledPair(subWord, before.Count, isLigature);
    }

    /// <param name="pairs">With none, it learns from spliced letters alone.</param>
    public void Teach(List<LabelledPair> pairs, int lessons, Action<int> progress)
    {
        for (var done = 0; done < lessons; done++)
        {
            trainer.LearningRate = PeakLearningRate * Trainer.Schedule(done, lessons);
            var spliced = pairs.Count == 0 || random.Happens(SplicedShare) ? Spliced() : null;
            if (spliced is not null || pairs.Count > 0)
            {
                Teach(spliced ?? random.OneOf(pairs));
            }

            progress(done + 1);
        }
    }

    private LabelledPair? Spliced()
    {
        var isStacked = random.Happens(0.5);
        return splicer.Pair(isStacked, random) is { } pair ? new LabelledPair(pair, First: 0, isStacked) : null;
    }

    private void Teach(LabelledPair pair)
    {
        var specimen = variations.InAnotherHand(pair.SubWord);
        var drawing = new Drawing(specimen, crossingOut: [], random);
        var aligned = AlignedText.Fit([drawing.Writing], ArabicText.Parse(specimen.Text), isParagraph: false, model);
        if (aligned.Written.Count < aligned.Glyphs.Length)
        {
            return;
        }

        Span<float> features = stackalloc float[LigatureFeatures.Count];
        var (first, second) = (aligned.Written[pair.First].Reading, aligned.Written[pair.First + 1].Reading);
        LigatureFeatures.Describe(first.Candidate, second.Candidate, features);
        trainer.Add(features, pair.IsLigature ? [0, 1] : [1, 0]);
    }

    /// <param name="First">The place of the pair's first glyph in the sub-word.</param>
    internal sealed record LabelledPair(Specimen SubWord, int First, bool IsLigature);
}
