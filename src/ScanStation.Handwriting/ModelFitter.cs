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

    private const float PeakPixelLearningRate = 0.0015f;

    // The share of each text's alignments that is trusted, in the second round and in the last.
    private const double FirstTrusted = 0.5;
    private const double LastTrusted = 0.9;

    /// <summary>The share of the pixel network's lessons that are scans as they are, and not drawn again.</summary>
    private const double UnchangedShare = 0.6;

    /// <param name="samples">At least one of them marked.</param>
    /// <param name="lessons">How many varied words to learn from. The pixel network gets two thirds as many.</param>
    /// <param name="progress">Told the share of the work that is done, after each lesson.</param>
    public static LetterModel Fit(IReadOnlyList<FittingSample> samples, int lessons, Action<double> progress)
    {
        var (model, trainingSet) = (new LetterModel(), new TrainingSet(samples));
        model.BorrowShippedLigatures();
        model.BorrowVerdict(LetterModel.Shipped);
        FitStrokes(model, trainingSet, lessons, share => progress(share / 3));
        FitPixels(model, trainingSet, (2 * lessons + 2) / 3, share => progress((1 + 2 * share) / 3));
        return model;
    }

    /// <summary>Fits the three networks that find letters on the skeleton.</summary>
    public static void FitStrokes(LetterModel model, TrainingSet trainingSet, int lessons, Action<double> progress)
    {
        var random = new Random(Seed);
        var teacher = new Teacher(model, random);
        var done = 0;
        for (var round = 0; round < Rounds; round++)
        {
            if (round > 0)
            {
                trainingSet.SelfLabel(model, double.Lerp(FirstTrusted, LastTrusted, (round - 1.0) / (Rounds - 2)));
            }

            for (; done < (long)lessons * (round + 1) / Rounds; done++)
            {
                teacher.Teach(trainingSet.DrawSpecimen(random), PeakLearningRate * Trainer.Schedule(done, lessons));
                progress((done + 1.0) / lessons);
            }
        }
    }

    public static void FitPixels(LetterModel model, TrainingSet trainingSet, int lessons, Action<double> progress)
    {
        var random = new Random(Seed);
        var teacher = new PixelTeacher(model, random);
        for (var done = 0; done < lessons; done++)
        {
            teacher.LearningRate = PeakPixelLearningRate * Trainer.Schedule(done, lessons);
            if (random.Happens(UnchangedShare) && trainingSet.DrawScan(random) is { } scan)
            {
                teacher.Teach(scan);
            }
            else
            {
                teacher.Teach(trainingSet.DrawSpecimen(random));
            }

            progress((done + 1.0) / lessons);
        }
    }
}
