using Microsoft.AspNetCore.Mvc;
using ScanStation.Dataset;
using ScanStation.Dataset.Statistics;
using ScanStation.Review.Showing;
using ScanStation.Web;

namespace ScanStation.Pages;

internal sealed class WritersModel : StationModel
{
    private const int WritersShown = 50;

    /// <summary>Part of a writer's id.</summary>
    [FromQuery]
    public string? Find { get; set; }

    public WriterList Roll => field ??= WriterList.Read(Station);

    public StatsQuery Query => StatsRoutes.QueryOf(Request);

    public ListPage<WriterProfile> Writers { get; private set; } = null!;

    public void OnGet(int part) =>
        Writers = ListPage<WriterProfile>.Of(StatsRoutes.Found(Roll, Request), part, WritersShown);

    public IActionResult OnPostTarget(string?[] where, int writers) => AsManager(() => Attempt(
        () =>
        {
            new Targets(Station).Set(where.OfType<string>(), writers);
            return Redirect("/writers");
        },
        () =>
        {
            OnGet(part: 0);
            return Page();
        }));
}
