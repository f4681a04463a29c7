using Microsoft.AspNetCore.Mvc;
using ScanStation.Review;
using ScanStation.Review.Items;
using ScanStation.Review.Showing;

namespace ScanStation.Pages.Review;

/// <summary>The queue of whole pages.</summary>
internal sealed class SheetsModel(Pictures pictures) : QueueModel
{
    public const string NewWriter = "new";
    public const string TypedWriter = "typed";

    public override ReviewQueue Queue => ReviewQueue.Pages;

    public PageView? Shown { get; private set; }

    public List<DesignView> Designs => DesignView.All(Station, alsoId: Shown?.Page.DesignId);

    /// <param name="printed">DESIGN/VARIANT/PAGE.</param>
    /// <param name="squares">Across and down for each square, as shares of the turned picture.</param>
    public IActionResult OnPostAssign(
        string printed, string writer, string? serial, bool replace, int turns, double[] squares) => Decide(() =>
    {
        if (printed.Split('/') is not [var design, var variantText, var numberText]
            || !int.TryParse(variantText, out var variant) || !int.TryParse(numberText, out var number))
        {
            throw new StationException(Say.ChoosePage);
        }

        var writerId = writer switch
        {
            NewWriter => null,
            TypedWriter => serial?.Trim().ToUpperInvariant() ?? throw new StationException(Say.TypeSerial),
            _ => writer,
        };
        var shares = squares.Chunk(2).Select(point => (point[0], point[^1]));
        var points = squares.Length == 0 ? null : pictures.InScan(Item.Id, turns, shares);
        Desk.Pages.Assign(Item.Id, new PageChoice(design, variant, number, writerId, points, replace));
    });

    public IActionResult OnPostExchange() => Decide(() => Desk.Pages.Exchange(Item.Id));

    public IActionResult OnPostSetAside() => Decide(() => Desk.Pages.SetAside(Item.Id));

    protected override bool Load(ReviewItem item) => (Shown = PageView.Find(Station, item.Id)) is not null;
}
