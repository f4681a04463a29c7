using Microsoft.AspNetCore.Mvc;
using ScanStation.Intake;
using ScanStation.Views;

namespace ScanStation.Pages.Review;

/// <summary>Serves two queues: flagged samples, and samples without a text.</summary>
internal sealed class SamplesModel : QueueModel
{
    public override ReviewQueue Queue =>
        Request.Path.StartsWithSegments(PathOf(ReviewQueue.Texts)) ? ReviewQueue.Texts : ReviewQueue.Samples;

    public SampleView? Shown { get; private set; }

    public IActionResult OnPostAccept() => Decide(() => Desk.AcceptSample(Item.Id));

    public IActionResult OnPostReject() => Decide(() => Desk.RejectSample(Item.Id));

    public IActionResult OnPostText(string? text) => Decide(() => Desk.CorrectText(Item.Id, text ?? ""));

    public IActionResult OnPostCut(int letter, int column) =>
        Decide(() => Desk.MoveCut(Item.Id, letter, column), stay: true);

    public IActionResult OnPostLigature(int letter, bool isLigature) =>
        Decide(() => Desk.MarkLigature(Item.Id, letter, isLigature), stay: true);

    protected override bool Load(ReviewItem item) => (Shown = SampleView.Find(Station, item.Id)) is not null;
}
