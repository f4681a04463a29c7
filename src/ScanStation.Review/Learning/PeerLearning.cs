using System.Collections.Concurrent;
using System.Text;
using ScanStation.Forms.Designs;
using ScanStation.Handwriting;
using ScanStation.Imaging;
using ScanStation.Store.Gating;

namespace ScanStation.Review.Learning;

/// <summary>
/// Judges each sample by the other writers' samples. A model is stored only as the list of samples that teach it, and
/// is fitted afresh from them, so nothing of a sample outlives it.
/// </summary>
internal sealed class PeerLearning(Station station, ParallelOptions options, Action<double>? report)
{
    public const string Folder = "learning";

    private string TeachersPath => station.PathOf($"{Folder}/teachers.txt");

    public LearningResult Run()
    {
        LearningResult? result;
        while ((result = TryRun()) is null)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
        }

        return result;
    }

    /// <summary>Null where a writer withdrew meanwhile.</summary>
    private LearningResult? TryRun()
    {
        using var db = station.OpenDb();
        var withdrawals = db.Withdrawals.Count();
        var samples = SamplesIn(db);
        var stored = File.Exists(TeachersPath) ? File.ReadAllLines(TeachersPath).ToHashSet() : [];
        var gate = Gate.Read(db.Connection);
        var mayTeach = samples.FindAll(sample => gate.On(sample.Writer).IsCounted);
        var before = mayTeach.FindAll(sample => stored.Contains(sample.Id));
        var fresh = PeerJudge.ChooseTeachers(mayTeach, sample => sample.Text, sample => sample.Writer);

        var isUnchanged = before.ToHashSet().SetEquals(fresh);
        List<List<Look>> models = before.Count == 0 ? [fresh] : isUnchanged ? [before] : [before, fresh];

        // Of two that do equally well, the first is kept.
        var best = Try(models, samples).MaxBy(trial => trial.Right)!;
        using var transaction = db.Database.BeginTransaction();
        if (db.Withdrawals.Count() != withdrawals)
        {
            return null;
        }

        var heard = Record(db, samples, best.Verdicts);
        var isNew = best.Teachers != before && best.Teachers.Count > 0;
        if (isNew)
        {
            var ids = string.Concat(best.Teachers.Select(teacher => $"{teacher.Id}\n"));
            DurableFile.Write(TeachersPath, file => file.Write(Encoding.UTF8.GetBytes(ids)));
        }

        transaction.Commit();
        return new LearningResult(
            samples.Count,
            Judged: best.Verdicts.Count(verdict => verdict is not null),
            Unlike: heard.Count(sample => sample.PeerLead is not null && sample.Doubts.Count > 0),
            Cleared: heard.Count(sample => sample.PeerLead is not null && sample.Doubts.Count == 0),
            Accuracy: Math.Round((double)best.Right / Math.Max(1, samples.Count), 4),
            isNew);
    }

    /// <summary>
    /// Each under its prompt, whatever a person made of it, so that no decision on a sample changes another's verdict.
    /// They come in an order that new samples hardly disturb, and that favours no batch.
    /// </summary>
    private static List<Look> SamplesIn(StationDb db) =>
    [
        .. from sample in db.Samples
           where sample.Page.Status == PageStatus.Accepted && sample.Part != Part.Unligative && sample.Prompt != null
           where !sample.IsBlank && sample.Flaw == null
           where !sample.Page.Writer!.IsSynthetic
           orderby sample.ImageChecksum, sample.Id
           select new Look(sample.Id, sample.Prompt!, sample.Page.WriterId!, sample.Ink, sample.InkChecksum,
               sample.FitDoubts, sample.PeerLead != null),
    ];

    /// <summary>Returns the samples that had a doubt or an earlier verdict, or that are unlike their text.</summary>
    private static List<Sample> Record(StationDb db, List<Look> samples, PeerComparison?[] verdicts)
    {
        var heard = new List<Sample>();

        // Each load would otherwise look through all that were loaded before.
        db.ChangeTracker.AutoDetectChangesEnabled = false;
        var touched = samples.Zip(verdicts).Where(one => one.First.IsInQuestion || one.Second?.IsUnlike == true);
        foreach (var (look, verdict) in touched)
        {
            // It may have been read again or repaired since it was looked at.
            if (db.Samples.Find(look.Id) is { } sample
                && (sample.Prompt, sample.InkChecksum) == (look.Text, look.Checksum))
            {
                db.Entry(sample).Collection(row => row.Segments).Load();
                SampleVerdict.Renew(sample, verdict);
                heard.Add(sample);
            }
        }

        db.ChangeTracker.DetectChanges();
        db.SaveChanges();
        PageTallies.RefreshStale(db.Connection);
        return heard;
    }

    // Reading the pictures takes most of the time, so all models are tried in one pass.
    private IEnumerable<Trial> Try(List<List<Look>> models, List<Look> samples)
    {
        var teachers = new ConcurrentDictionary<Look, Peer?>();
        Parallel.ForEach(models.SelectMany(model => model).Distinct(), options, look => teachers[look] = PeerOf(look));
        var judges = models.ConvertAll(
            model => new PeerJudge([.. model.Select(look => teachers[look]).OfType<Peer>()], options));

        var texts = teachers.Keys.Select(teacher => teacher.Text).ToHashSet();
        var (verdicts, done) = (models.ConvertAll(_ => new PeerComparison?[samples.Count]), 0);
        Parallel.For(0, samples.Count, options, i =>
        {
            if (texts.Contains(samples[i].Text)
                && (teachers.GetValueOrDefault(samples[i]) ?? PeerOf(samples[i])) is { } peer)
            {
                foreach (var (judge, own) in judges.Zip(verdicts))
                {
                    own[i] = judge.Judge(peer);
                }
            }

            report?.Invoke((double)Interlocked.Increment(ref done) / samples.Count);
        });
        return models.Zip(verdicts, (model, own) => new Trial(model, own, own.Count(verdict => verdict?.Lead > 0)));
    }

    /// <summary>Null where its picture is gone or spoilt, which 'verify' reports.</summary>
    private Peer? PeerOf(Look sample)
    {
        try
        {
            return Peer.Of(ImageFile.ReadGrey(station.PathOf(sample.Ink)), sample.Text, sample.Writer);
        }
        catch (Exception error) when (error is IOException or UnreadableImageException)
        {
            return null;
        }
    }

    private sealed record Look(string Id, string Text, string Writer, string Ink, long Checksum,
        IReadOnlyList<Doubt> FitDoubts, bool WasCompared)
    {
        public bool IsInQuestion => FitDoubts.Count > 0 || WasCompared;
    }

    /// <param name="Right">How many samples look most like their own text, to a model without their writer.</param>
    private sealed record Trial(List<Look> Teachers, PeerComparison?[] Verdicts, int Right);
}
