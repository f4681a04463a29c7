using Microsoft.AspNetCore.Mvc;
using ScanStation.Intake;
using ScanStation.Intake.Testing;
using ScanStation.Languages;
using ScanStation.Review.Showing;
using ScanStation.Scanning;
using ScanStation.Service;
using ScanStation.Settings;

namespace ScanStation.Pages;

/// <summary>The Scan page.</summary>
internal sealed class ScanModel(ScanRunner desk, StationSettings settings) : StationModel
{
    private const int BatchesListed = 12;

    /// <summary>Null to follow whichever batch is newest.</summary>
    [FromQuery(Name = "batch")]
    public string? BatchId { get; set; }

    /// <summary>How many of the dropped files had been read before.</summary>
    [FromQuery]
    public int Held { get; set; }

    [FromQuery]
    public bool All { get; set; }

    public WebSettings Settings => settings.Web;

    public BatchView? Batch => field ??= BatchView.Find(Station, BatchId);

    public List<BatchLine> Recent => BatchView.Recent(Station, BatchesListed);

    public bool IsScanning => desk.IsBusy && desk.Test.Progress is null;

    public bool IsBusy => IsScanning || Batch?.Batch.State == BatchState.Open;

    /// <summary>Null once a later batch has come by another way.</summary>
    public StackProgress? Scan => IsScanning || !(Batch?.Batch.StartedAt > desk.EndedAt) ? desk.Progress : null;

    public List<string> AddedScanners => new AddedScanners(Station).Ids;

    public PartialViewResult OnGetLive() => Partial("_Batch", this);

    public async Task<JsonResult> OnGetScannersAsync()
    {
        var found = await desk.ListAsync();
        var language = PageLanguage.Of(Request);
        var problems = found.Problems.Select(notice => language[notice.ToMessage()]);
        return new JsonResult(new { found.Scanners, Problems = problems });
    }

    public IActionResult OnPostStart(string scanner, PaperSource? source) => Attempt(
        () => desk.Start(scanner, source) ? Redirect("/") : throw new StationException(Say.ScanRunning),
        Page);

    public RedirectResult OnPostStop()
    {
        desk.Cancel();
        return Redirect("/");
    }

    public IActionResult OnPostAdd(string? address) => ChangeScanners(added => added.Add(address ?? ""));

    public IActionResult OnPostRemove(string id) => ChangeScanners(added => added.Remove(id));

    private IActionResult ChangeScanners(Action<AddedScanners> change) => AsManager(() => Attempt(
        () =>
        {
            change(new AddedScanners(Station));
            return Redirect("/");
        },
        Page));
}
