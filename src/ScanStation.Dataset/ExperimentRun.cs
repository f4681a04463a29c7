using System.Globalization;
using System.Text;
using System.Text.Json;
using ScanStation.Dataset.Experiments;
using ScanStation.Recognition;
using ScanStation.Recognition.Experiments;
using ScanStation.Store;
using ScanStation.Store.Storage;

namespace ScanStation.Dataset;

/// <summary>The folder in which a station keeps one experiment. Its name is the time, so names sort by age.</summary>
internal sealed record ExperimentRun(string Folder)
{
    public const int UsualSeed = 1;

    private const string Root = "experiments";

    private static readonly JsonSerializerOptions Json = JsonSerializerOptions.Web;

    public string Report => Path.Combine(Folder, "report.html");

    public string Results => Path.Combine(Folder, "results.json");

    public string Models => Path.Combine(Folder, "models.json.gz");

    /// <summary>Trains and scores the recognisers on the station's own splits.</summary>
    public static ExperimentRun OnStation(Station station, Action<string> report, CancellationToken cancellation)
    {
        var stages = new Stages(report, cancellation);
        var data = StationExamples.Read(station, stages.Reading);
        return Keep(station, Experiment.Run(data, [], UsualSeed, stages.Report));
    }

    public static ExperimentRun Keep(Station station, ExperimentOutcome outcome)
    {
        var name = DateTime.UtcNow.ToString("yyyy-MM-dd-HHmmss-fff", CultureInfo.InvariantCulture);
        var run = new ExperimentRun(Directory.CreateDirectory(station.PathOf($"{Root}/{name}")).FullName);
        DurableFile.Write(run.Models, outcome.Recognisers.Save);
        DurableFile.Write(run.Results, file => JsonSerializer.Serialize(file, outcome.Summary, Json));

        // The report comes last, so a run that has one is whole.
        DurableFile.Write(run.Report, file => file.Write(Encoding.UTF8.GetBytes(ReportPage.Render(outcome))));
        return run;
    }

    public static ExperimentRun Newest(Station station)
    {
        var folders = Directory.Exists(station.PathOf(Root)) ? Directory.GetDirectories(station.PathOf(Root)) : [];
        return folders.OrderDescending(StringComparer.Ordinal)
            .Select(folder => new ExperimentRun(folder))
            .FirstOrDefault(run => File.Exists(run.Models))
            ?? throw new StationException(
                $"{station.Folder} has no trained models. Run `scanstation experiment`, or name some with --models.");
    }

    /// <param name="path">A run's folder, or the file of models from one.</param>
    public static Recognisers LoadModels(string path)
    {
        using var file = File.OpenRead(Directory.Exists(path) ? new ExperimentRun(path).Models : path);
        return Recognisers.Load(file, path);
    }
}
