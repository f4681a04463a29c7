using Microsoft.AspNetCore.Mvc;
using ScanStation.Handwriting;
using ScanStation.Review.Items;
using ScanStation.Review.Repairing;
using ScanStation.Review.Showing;

namespace ScanStation.Pages.Review;

/// <summary>Serves two queues: flagged samples, and samples without a text.</summary>
internal sealed class SamplesModel : QueueModel
{
    public override ReviewQueue Queue =>
        Request.Path.StartsWithSegments(SinglePathOf(ReviewQueue.Texts)) ? ReviewQueue.Texts : ReviewQueue.Samples;

    public SampleView? Shown { get; private set; }

    /// <summary>A paragraph stays, to show which of its lines will be exported.</summary>
    public IActionResult OnPostAccept(bool stay) => Decide(() => Desk.AcceptSample(Item.Id), stay);

    public IActionResult OnPostReject() => Decide(() => Desk.RejectSample(Item.Id));

    public IActionResult OnPostText(string? text) => Decide(() => Desk.CorrectText(Item.Id, text ?? ""));

    public IActionResult OnPostCut(int letter, int column) =>
        Decide(() => Desk.MoveCut(Item.Id, letter, column), stay: true);

    public IActionResult OnPostLigature(int letter, bool isLigature) =>
        Decide(() => Desk.MarkLigature(Item.Id, letter, isLigature), stay: true);

    public IActionResult OnPostPart(SegmentLevel level, int number, bool isSound) =>
        Decide(() => Desk.JudgePart(Item.Id, level, number, isSound), stay: true);

    /// <param name="taker">For giving: "word" or "letter", a space, and the number of its first letter.</param>
    /// <param name="gestures">Each is across and down, in turn, of its points in the crop, with commas between.</param>
    public IActionResult OnPostRepair(string tool, string? taker, string[] gestures, int radius) => Decide(
        () =>
        {
            var brush = new Brush([.. gestures.Select(PointsOf)], radius);
            _ = (tool, taker?.Split(' ')) switch
            {
                ("erase", _) => Desk.EraseInk(Item.Id, brush),
                ("restore", _) => Desk.RestoreInk(Item.Id, brush),
                (_, [var level, var text]) when int.TryParse(text, out var first) =>
                    Desk.GiveInk(Item.Id, level == "word" ? SegmentLevel.Word : SegmentLevel.Letter, first, brush),
                _ => throw new StationException(Say.ChooseWordOrLetter),
            };
        },
        stay: true);

    protected override bool Load(ReviewItem item) => (Shown = SampleView.Find(Station, item.Id)) is not null;

    private static PixelPoint[] PointsOf(string? gesture) =>
    [
        .. (gesture ?? "").Split(',')
            .Select(text => short.TryParse(text, out var number) ? number : 0)
            .Chunk(2)
            .Select(point => new PixelPoint(point[0], point[^1])),
    ];
}
