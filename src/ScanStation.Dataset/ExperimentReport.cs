using System.Text.Json;

namespace ScanStation.Dataset;

/// <param name="Cer">The character error rate, from 0 to 1.</param>
internal sealed record SystemScore(string System, double Cer);

/// <summary>An experiment that ran to its end, and so has a report.</summary>
/// <param name="Run">The name of its folder.</param>
internal sealed record ExperimentReport(string Run, FileInfo File)
{
    /// <summary>The newest first.</summary>
    public static List<ExperimentReport> All(Station station) => new ExperimentRuns(station).All()
        .ConvertAll(run => new ExperimentReport(Path.GetFileName(run.Folder), new FileInfo(run.Report)));

    /// <summary>Empty where the results cannot be read. The report has them too.</summary>
    public IReadOnlyList<SystemScore> ReadScores()
    {
        try
        {
            using var file = System.IO.File.OpenRead(Path.Combine(File.DirectoryName!, "results.json"));
            return JsonSerializer.Deserialize<Scores>(file, JsonSerializerOptions.Web)?.Results ?? [];
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            return [];
        }
    }

    private sealed record Scores(List<SystemScore>? Results);
}
