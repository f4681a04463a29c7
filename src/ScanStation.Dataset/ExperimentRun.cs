using ScanStation.Recognition;

namespace ScanStation.Dataset;

/// <summary>The folder in which a station keeps one experiment. Its name is the time, so names sort by age.</summary>
internal sealed record ExperimentRun(string Folder)
{
    public const int UsualSeed = 1;

    public string Report => Path.Combine(Folder, "report.html");

    public string Results => Path.Combine(Folder, "results.json");

    public string Models => Path.Combine(Folder, "models.json.gz");

    /// <summary>The record of whose writing it was trained and tested on.</summary>
    public string Contents => Path.Combine(Folder, "contents.json");

    /// <param name="path">A run's folder, or the file of models from one.</param>
    public static Recognisers LoadModels(string path)
    {
        using var file = File.OpenRead(Directory.Exists(path) ? new ExperimentRun(path).Models : path);
        return Recognisers.Load(file, path);
    }
}
