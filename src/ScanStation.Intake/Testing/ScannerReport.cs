using System.IO.Compression;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using ScanStation.Forms.Testing;

namespace ScanStation.Intake.Testing;

/// <summary>All that a test found out about a scanner. It holds no picture, and so no handwriting.</summary>
/// <param name="Managers">Which of them answered.</param>
internal sealed record ScannerReport(string Scanner, IReadOnlyList<Message> Managers, IReadOnlyList<WayTried> Ways)
{
    public Dictionary<string, string?> Versions { get; } = new()
    {
        ["scanStation"] = Assembly.GetExecutingAssembly().GetName().Version?.ToString(3),
        ["runtime"] = RuntimeInformation.FrameworkDescription,
        ["system"] = $"{RuntimeInformation.OSDescription} {RuntimeInformation.OSArchitecture}",
    };

    /// <summary>The first of the ways that work with the fewest doubts; null if none works.</summary>
    [JsonIgnore]
    public WayTried? Best => Ways.Where(way => way.Works).MinBy(way => way.Count(Verdict.Doubted));

    public bool Works => Best is not null;

    /// <summary>Whether later scans on this station go the best way.</summary>
    public bool IsRemembered { get; init; }

    public Message Conclusion => (Best, IsRemembered) switch
    {
        (null, _) => Say.ScannerFails,
        ({ } way, true) => Say.ScannerWorks(way.Name),
        ({ } way, false) => Say.ScannerWorksUnremembered(way.Name),
    };

    public IEnumerable<string> Lines()
    {
        foreach (var way in Ways)
        {
            yield return $"{way.Name}: {way.Problem?.ToString() ?? "A sheet came through."}";
            foreach (var finding in way.Sheet?.Findings ?? [])
            {
                yield return $"  {finding.Check,-11}{finding.Verdict,-10}{finding.Detail}";
            }

            foreach (var warning in way.Warnings)
            {
                yield return $"  {warning}";
            }
        }

        yield return $"{Conclusion}";
    }

    public void WriteZip(Stream file)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
        void Add(string name, IEnumerable<string> lines)
        {
            using var text = new StreamWriter(zip.CreateEntry(name).Open());
            text.WriteLine(string.Join(Environment.NewLine, lines));
        }

        var versions = Versions.Select(version => $"{version.Key}: {version.Value}");
        Add("report.txt", [Scanner, .. versions, .. Managers.Select(answer => $"{answer}"), "", .. Lines()]);
        Add("report.json", [JsonSerializer.Serialize(this, PublicJson.Indented)]);
        foreach (var way in Ways)
        {
            Add($"calls-{way.Host}-{way.Transfer}".TrimEnd('-').ToLowerInvariant() + ".txt", way.Calls);
        }
    }
}
