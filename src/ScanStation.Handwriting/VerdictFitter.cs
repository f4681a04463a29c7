using System.Numerics.Tensors;
using ScanStation.Handwriting.Alignment;
using ScanStation.Handwriting.Checks;
using ScanStation.Handwriting.Fitting;
using ScanStation.Handwriting.Model;
using ScanStation.Script;

namespace ScanStation.Handwriting;

/// <summary>A word's evidence under its own text, or under a wrong one.</summary>
internal sealed record JudgedWord(Setting Setting, List<Suspicion> Suspicions, SlipKind? Slip);

/// <summary>
/// Fits the verdict to handwriting that the networks have not seen, under its own texts and under slips.
/// </summary>
internal static class VerdictFitter
{
    private const int FewestWords = 1_000;
    private const int Steps = 600;

    // In a paragraph, one word in so many gets a slip.
    private const int SlipsApart = 5;

    // The share of words that may be doubted under their own text. Writers do slip in about half of those.
    private static readonly Dictionary<Setting, double> FalseAlarms = new()
    {
        [Setting.Letter] = 0.03,
        [Setting.Word] = 0.03,
        [Setting.Paragraph] = 0.04,
    };

    public static bool IsEnough(IEnumerable<FittingSample> samples) =>
        samples.Sum(sample => sample.Text.Words.Count) >= FewestWords;

    /// <param name="progress">Told, on any thread, how many samples are done.</param>
    public static List<JudgedWord> Gather(LetterModel model, IEnumerable<FittingSample> samples, Action<int> progress)
    {
        var done = 0;
        var vocabulary = samples.SelectMany(sample => sample.Text.Words)
            .Where(word => word.Letters.All(letter => char.IsLetter(letter.Character)))
            .DistinctBy(word => word.Text)
            .ToList();
        return
        [
            .. samples.AsParallel().AsOrdered().SelectMany((sample, seed) =>
            {
                progress(Interlocked.Increment(ref done));
                return WordsOf(sample, model, vocabulary, new Random(seed));
            }),
        ];
    }

    public static void Fit(Verdict verdict, List<JudgedWord> words)
    {
        Array.Clear(verdict.Weights);
        var (mean, square) = (new float[verdict.Weights.Length], new float[verdict.Weights.Length]);
        for (var step = 1; step <= Steps; step++)
        {
            // Adam, on all the words at once.
            foreach (var (i, slope) in Gradient(verdict, words).Index())
            {
                (mean[i], square[i]) = (float.Lerp(mean[i], slope, 0.1f), float.Lerp(square[i], slope * slope, 0.02f));
                verdict.Weights[i] -= 0.1f * (1 - (float)step / Steps) * mean[i] / (MathF.Sqrt(square[i]) + 1e-6f);
            }
        }

        foreach (var sound in words.Where(word => word.Slip is null).GroupBy(word => word.Setting))
        {
            var scores = sound.Select(word => ScoresOf(verdict, word).Max()).OrderDescending().ToList();
            verdict.LimitOf(sound.Key) = scores[(int)(FalseAlarms[sound.Key] * scores.Count)];
        }
    }

    public static float[] ScoresOf(Verdict verdict, JudgedWord word) =>
        [.. word.Suspicions.Select(one => verdict.Score((int)one.Kind, one.Evidence))];

    /// <summary>Of the log loss, where a word's odds are the sum of its suspicions' odds.</summary>
    private static float[] Gradient(Verdict verdict, List<JudgedWord> words)
    {
        const float decay = 2e-4f;

        var gradient = Array.ConvertAll(verdict.Weights, weight => decay * words.Count * weight / 10);
        foreach (var word in words)
        {
            var odds = Array.ConvertAll(ScoresOf(verdict, word), score => MathF.Exp(Math.Clamp(score, -30, 30)));
            var total = odds.Sum();
            var error = word.Slip is { } slip ? -WeightOf(slip) / (1 + total) : total / (1 + total);
            foreach (var (i, (kind, _, _, evidence)) in word.Suspicions.Index())
            {
                var own = gradient.AsSpan((int)kind * Verdict.Features, Verdict.Features);
                TensorPrimitives.MultiplyAdd(evidence, error * odds[i] / total, own, own);
            }
        }

        return gradient;
    }

    /// <summary>
    /// Sound words are far commoner on paper than here. The slips that are hardest to see count most.
    /// </summary>
    private static float WeightOf(SlipKind slip) => slip switch
    {
        SlipKind.Dots or SlipKind.Fewer or SlipKind.Other => 0.25f,
        SlipKind.Body => 0.2f,
        _ => 0.15f,
    };

    private static List<JudgedWord> WordsOf(
        FittingSample sample, LetterModel model, List<Word> vocabulary, Random random)
    {
        var (words, judged) = (sample.Text.Words, new List<JudgedWord>());
        judged.AddRange(Judge(sample, sample.Text.Text, model, word => true, slip: null));
        foreach (var kind in Enum.GetValues<SlipKind>())
        {
            var first = random.Next(Math.Min(words.Count, SlipsApart));
            var slips = words.Select(
                (word, i) => i % SlipsApart == first ? Slips.Of(word, kind, vocabulary, random) : null)
                .ToList();
            var respelt = words.Zip(slips).Where(word => word.Second is not null)
                .SelectMany(word => word.First.Letters.Select(
                    (letter, i) => KeyValuePair.Create(letter.Number, i == 0 ? word.Second! : "")))
                .ToDictionary();
            judged.AddRange(respelt.Count == 0
                ? []
                : Judge(sample, sample.Text.Respelt(respelt), model, word => slips[word] is not null, kind));
        }

        return judged;
    }

    private static IEnumerable<JudgedWord> Judge(
        FittingSample sample, string text, LetterModel model, Func<int, bool> isTaken, SlipKind? slip)
    {
        var weighed = WeighedText.Of(AlignedText.Fit(sample.Lines, ArabicText.Parse(text), sample.IsParagraph, model));
        var habits = sample.IsParagraph ? new Habits(weighed) : null;
        return weighed.Aligned.Written.Select(glyph => sample.IsParagraph ? glyph.Glyph.Word : 0).Distinct()
            .Where(word => !sample.IsParagraph || isTaken(word))
            .Select(word => new WordEvidence(weighed, habits, word))
            .Select(evidence => new JudgedWord(evidence.Setting, evidence.Suspicions, slip));
    }
}
