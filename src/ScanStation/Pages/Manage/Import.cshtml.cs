using Microsoft.AspNetCore.Mvc;
using ScanStation.Forms;
using ScanStation.Forms.Drafting;
using ScanStation.Service;
using ScanStation.Web;

namespace ScanStation.Pages.Manage;

internal sealed class ImportModel(Station station) : StationModel
{
    public List<(string Id, Draft Draft)> Drafts => new Drafts(station).All();

    public IActionResult OnPost(
        string? name, List<IFormFile> scans, IFormFile? prompts, int? pages, int? variants, bool leftToRight) =>
        Attempt(
            () =>
            {
                var given = prompts is null ? [] : UploadedFiles.Prompts(station, prompts);
                return Learn(new ImportOrder(name?.Trim() ?? "", [], given, variants, leftToRight, pages), scans);
            },
            Page);

    private RedirectResult Learn(ImportOrder order, List<IFormFile> scans)
    {
        var files = new UploadedFiles(station, scans);
        string Work(Action<Message> report, CancellationToken stop)
        {
            using (files)
            {
                var whole = order with { Scans = files.All.ConvertAll(file => file.Path) };
                return files.Naming(() => new Drafts(station).Learn(whole, files.Named, report));
            }
        }

        try
        {
            return files.All.Count > 0 ? Start(JobKind.Import, Work) : throw new StationException(Say.NoFileSent);
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }
}
