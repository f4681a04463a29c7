using Microsoft.AspNetCore.Mvc;
using ScanStation.Dataset;
using ScanStation.Views;

namespace ScanStation.Pages;

internal sealed class ExportsModel(AutomaticExports exports) : StationModel
{
    /// <summary>A report brings its own styles and pictures, and is kept apart from the station's pages.</summary>
    private const string ReportPolicy = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    public IReadOnlyList<ExportStatus> Exports => exports.Status;

    public List<ExperimentReport> Reports => ExperimentReport.All(Station);

    public IActionResult OnGetReport(string run)
    {
        if (Reports.Find(report => report.Run == run) is not { } found)
        {
            return NotFound();
        }

        Response.Headers.ContentSecurityPolicy = ReportPolicy;
        return PhysicalFile(found.File.FullName, "text/html; charset=utf-8");
    }
}
