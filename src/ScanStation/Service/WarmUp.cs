using ScanStation.Review;
using ScanStation.Review.Showing;

namespace ScanStation.Service;

/// <summary>Entity Framework compiles each query at its first use. This spares the first reviewer that wait.</summary>
internal sealed class WarmUp(Station station) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Run(Ask, CancellationToken.None);

    private void Ask()
    {
        try
        {
            using var db = station.OpenDb();
            var anyPage = db.Pages.Select(page => page.Id).FirstOrDefault() ?? "";
            PageView.Find(station, anyPage);
            AnswerView.Find(station, anyPage, field: "");
            DesignView.All(station);
            new DecisionHistory(station).LastOf(reviewer: null);
        }
        catch (Exception)
        {
            // The page that needs the same query will say what is wrong.
        }
    }
}
