using System.Net.Mime;
using Microsoft.AspNetCore.Mvc;
using ScanStation.Dataset;
using ScanStation.Service;

namespace ScanStation.Pages.Manage;

internal sealed class ExportsModel(AutomaticExports exports) : StationModel
{
    /// <summary>A report brings its own styles and pictures, and is kept apart from the station's pages.</summary>
    private const string ReportPolicy = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    public IReadOnlyList<ExportStatus> Exports => exports.Status;

    public List<ExperimentReport> Reports => ExperimentReport.All(Station);

    public List<Download> Prepared => new Downloads(Station).All();

    public IActionResult OnPostPrepare(ExportForm options) => Attempt(
        () =>
        {
            var (downloads, settled) = (new Downloads(Station), options.ToOptions());
            return Start(JobKind.Download, (report, stop) => downloads.Prepare(settled, report, stop));
        },
        Page);

    public IActionResult OnGetZip(string id) => Attempt(
        () =>
        {
            var (download, zip) = new Downloads(Station).Open(id);
            var name = FormattableString.Invariant($"{download.Options.Format}-{download.CreatedAt:yyyyMMdd-HHmm}.zip");
            return new FileStreamResult(zip, MediaTypeNames.Application.Zip)
            {
                FileDownloadName = name,
                EnableRangeProcessing = true,
            };
        },
        Page);

    public IActionResult OnPostExperiment()
    {
        var station = Station;
        return Attempt(
            () => Start(JobKind.Experiment, (report, stop) => new ExperimentRuns(station).Run(
                new ExperimentOrder(), report, stop)), Page);
    }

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
