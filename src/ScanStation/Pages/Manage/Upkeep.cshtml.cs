using Microsoft.AspNetCore.Mvc;
using ScanStation.Intake;
using ScanStation.Service;
using ScanStation.Upkeep;

namespace ScanStation.Pages.Manage;

internal sealed class UpkeepModel(Station station) : StationModel
{
    public OwnBackups Shelf { get; } = new(station);

    public static Func<Action<Message>, CancellationToken, object> Reprocess(Station station) => (report, stop) =>
        new Reprocessing(station, (done, all) => report(Say.PagesRead(done, all))).Run(everySample: false, stop);

    public IActionResult OnPostBackup() => Attempt(() => Start(JobKind.Backup, Shelf.Add), Page);

    public IActionResult OnPostVerify(bool repair) => Attempt(
        () => Start(JobKind.Verify, (report, stop) => new Verification(station, report, stop).Run(repair)), Page);

    public IActionResult OnPostReprocess() => Attempt(() => Start(JobKind.Reprocess, Reprocess(station)), Page);
}
