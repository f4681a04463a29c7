using ScanStation.Handwriting.Fitting;
using ScanStation.Handwriting.Model;

namespace ScanStation.Handwriting;

/// <summary>
/// Fits the letter model: first to marked letters, then also to its own best alignments of real scans.
/// </summary>
internal static class ModelFitter
{
    private const int Rounds = 6;

    private const int Seed = 1;
    private const float PeakLearningRate = 0.002f;

    /// <summary>The share of lessons that come from unmarked scans, after the first round.</summary>
    private const double ScanShare = 0.5;

    /// <summary>And, before those, from chains of letters that were written singly.</summary>
    private const double ChainShare = 0.2;

    // The share of each text's alignments that is trusted, in the second round and in the last.
    private const double FirstTrusted = 0.5;
    private const double LastTrusted = 0.9;

    /// <param name="samples">At least one of them marked.</param>
    /// <param name="lessons">How many varied words to learn from.</param>
    /// <param name="progress">Told the number of lessons done, after each.</param>
    public static LetterModel Fit(IReadOnlyList<FittingSample> samples, int lessons, Action<int> progress)
    {
        var model = new LetterModel();
        model.BorrowShippedLigatures();
        var random = new Random(Seed);
        var teacher = new Teacher(model, random);
        List<Specimen> markedWords = [.. samples.Select(sample => sample.Marked).OfType<Specimen>()];
        var marked = new SpecimenPool(markedWords);
        var chain = new LetterChain([.. samples.Select(sample => sample.Joined).OfType<JoinedLetter>()], markedWords);
        var scans = samples.Where(sample => sample is { Marked: null, Joined: null }).ToList();
        var done = 0;
        for (var round = 0; round < Rounds; round++)
        {
            var trusted = double.Lerp(FirstTrusted, LastTrusted, (round - 1.0) / (Rounds - 2));
            var selfLabelled = round == 0 ? [] : SelfLabel(scans, model, trusted);
            var scanned = selfLabelled.Count == 0 ? marked : new SpecimenPool(selfLabelled);
            for (; done < (long)lessons * (round + 1) / Rounds; done++)
            {
                var rate = PeakLearningRate * Trainer.Schedule(done, lessons);
                var chained = random.Happens(ChainShare) ? chain.Draw(random) : null;
                teacher.Teach(chained ?? (random.Happens(ScanShare) ? scanned : marked).Draw(random), rate);
                progress(done + 1);
            }
        }

        return model;
    }

    /// <summary>
    /// The words of the scans that align best. Each text keeps the same share, so hard ones are not lost.
    /// </summary>
    private static List<Specimen> SelfLabel(List<FittingSample> scans, LetterModel model, double trusted) =>
    [
        .. from word in scans.SelectMany(scan => AlignedWord.In(scan, model))
           group word by word.Specimen.Text into text
           from kept in text.OrderByDescending(word => word.Score).Take((int)Math.Ceiling(trusted * text.Count()))
           select kept.Specimen,
    ];
}
