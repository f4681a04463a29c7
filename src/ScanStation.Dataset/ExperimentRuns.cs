using System.Globalization;
using System.Text;
using System.Text.Json;
using ScanStation.Dataset.Experiments;
using ScanStation.Forms.Designs;
using ScanStation.Recognition;
using ScanStation.Recognition.Experiments;
using ScanStation.Store.Gating;

namespace ScanStation.Dataset;

/// <param name="Files">Two labels files; null for the station's own splits.</param>
/// <param name="Lexicon">A file of further words to match against.</param>
internal sealed record ExperimentOrder(
    (string Train, string Test)? Files = null, string? Lexicon = null, int Seed = ExperimentRun.UsualSeed);

/// <summary>
/// A station's experiments. A report shows its writers' pictures, and the models were fitted to them.
/// </summary>
internal sealed class ExperimentRuns(Station station) : IHolder
{
    private const string Folder = "experiments";
    private const string TimeAsName = "yyyy-MM-dd-HHmmss-fff";

    /// <summary>The whole ones that may be shown, the newest first.</summary>
    public List<ExperimentRun> All()
    {
        var whole = Stored().FindAll(run => File.Exists(run.Report));
        var clearance = whole.Count > 0 ? Clearance.Read(station) : null;
        return whole.FindAll(run => clearance!.Of(ContentsOf(run)) == ConsentState.Stands);
    }

    public ExperimentRun Newest() => All().FirstOrDefault() ?? throw new StationException(
        Say.NoTrainedModels(station.Folder));

    /// <summary>Trains and scores the recognisers.</summary>
    public (ExperimentRun Run, ExperimentSummary Summary) Run(
        ExperimentOrder order, Action<Message> report, CancellationToken cancellation)
    {
        var stages = new Stages(report, cancellation);
        var moreWords = order.Lexicon is { } file ? LexiconFile.Read(file) : [];
        var data = order.Files is var (train, test)
            ? LabelledExamples.Read(train, test, stages.Reading)
            : StationExamples.Read(station, stages.Reading);
        var outcome = Experiment.Run(data, moreWords, order.Seed, stages.Report);
        return (Keep(data, outcome), outcome.Summary);
    }

    public ExperimentRun Keep(ExperimentData data, ExperimentOutcome outcome)
    {
        using var turn = FileLock.Take(station, Folder);
        var contents = Contents.Of(station, data.Train.Concat(data.Test).Select(one => one.Writer).OfType<string>());
        if (Clearance.Read(station).Of(contents) != ConsentState.Stands)
        {
            throw new StationException(Say.ConsentChangedMeanwhile);
        }

        var name = DateTime.UtcNow.ToString(TimeAsName, CultureInfo.InvariantCulture);
        var run = new ExperimentRun(station.PathOf($"{Folder}/{name}"));
        JsonFile.Write(run.Contents, contents);
        DurableFile.Write(run.Models, outcome.Recognisers.Save);
        DurableFile.Write(
            run.Results, file => JsonSerializer.Serialize(file, outcome.Summary, JsonSerializerOptions.Web));

        // The report comes last, so a run that has one is whole.
        DurableFile.Write(run.Report, file => file.Write(Encoding.UTF8.GetBytes(ReportPage.Render(outcome))));
        return run;
    }

    /// <summary>
    /// Must come before pages are read again, while the records still tell whom the older reader let out.
    /// </summary>
    public void RecordMissingContents() => Stored().ForEach(run => ContentsOf(run));

    public IEnumerable<string> FindTraces(Clearance clearance) => Stored()
        .Where(run => clearance.Of(ContentsOf(run)) == ConsentState.Denied)
        .Select(run => run.Folder);

    public void EraseTraces(Clearance clearance, ICollection<Message> notes)
    {
        using var turn = FileLock.Take(station, Folder);
        foreach (var folder in FindTraces(Clearance.Read(station)).ToList())
        {
            // Its record goes last, so that a run which is half erased is still known for what it is.
            var others = Directory.GetFiles(folder).Except([new ExperimentRun(folder).Contents]);
            others.ToList().ForEach(HeldFiles.Delete);
            HeldFiles.DeleteFolder(folder);
            var name = Path.GetFileName(folder);
            notes.Add(Say.ExperimentErased(name));
        }
    }

    private List<ExperimentRun> Stored()
    {
        var folders = Directory.Exists(station.PathOf(Folder)) ? Directory.GetDirectories(station.PathOf(Folder)) : [];
        return [.. folders.OrderDescending(StringComparer.Ordinal).Select(folder => new ExperimentRun(folder))];
    }

    private Contents ContentsOf(ExperimentRun run) => JsonFile.Read<Contents>(run.Contents) ?? Guess(run);

    /// <summary>Formats 1 and 2 kept no record, so such a run counts as holding all whom it could have had.</summary>
    private Contents Guess(ExperimentRun run)
    {
        if (!File.Exists(run.Models))
        {
            return new Contents([], []);
        }

        var name = Path.GetFileName(run.Folder);
        var isTime = DateTime.TryParseExact(
            name, TimeAsName, CultureInfo.InvariantCulture, DateTimeStyles.None, out var madeAt);
        var since = isTime ? madeAt : DateTime.MinValue;
        using var db = station.OpenDb();
        var withdrawnSince = db.Withdrawals.Where(withdrawal => withdrawal.MadeAt > since).Select(one => one.Id);
        var saidYes = Listing.Writers(station).Where(writer => writer.Complete
            && writer.Answers.GetValueOrDefault(Choice.ConsentField, Choice.Agreement) == Choice.Agreement);
        var present = Contents.Of(station, saidYes.Select(writer => writer.Id));
        var contents = present with { WriterDigests = [.. present.WriterDigests, .. withdrawnSince] };
        JsonFile.Write(run.Contents, contents);
        return contents;
    }
}
