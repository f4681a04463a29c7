using System.Xml.Linq;

namespace ScanStation.Scanning.Escl;

/// <summary>What a scanner says about itself. Any part may be missing.</summary>
internal sealed record EsclStatus(string? State = null, string? Feeder = null, string? Job = null)
{
    public bool IsFeederEmpty => Feeder == "ScannerAdfEmpty";

    public bool HasPaper => Feeder == "ScannerAdfLoaded";

    /// <summary>Whether more pages of the job may come.</summary>
    public bool IsAtWork => Job is null ? State == "Processing" : Job is "Pending" or "Processing";

    /// <summary>What has stopped the paper; null if nothing has.</summary>
    public ScanFault? PaperFault => Feeder switch
    {
        "ScannerAdfJam" or "ScannerAdfMispick" => ScanFault.Jam,
        "ScannerAdfMultipickDetected" => ScanFault.DoubleFeed,
        "ScannerAdfDoorOpen" or "ScannerAdfHatchOpen" => ScanFault.CoverOpen,
        _ => null,
    };

    /// <param name="jobPath">Null before there is a job.</param>
    public static EsclStatus Of(XElement status, string? jobPath)
    {
        var name = Path.GetFileName(jobPath);
        var job = status.All("JobInfo")
            .FirstOrDefault(info => name is not null && Path.GetFileName(info.Text("JobUri")?.TrimEnd('/')) == name);
        return new EsclStatus(status.Text("State"), status.Text("AdfState"), job.Text("JobState"));
    }
}
