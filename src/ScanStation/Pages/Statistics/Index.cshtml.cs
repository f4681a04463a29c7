using Microsoft.AspNetCore.Http.Extensions;
using ScanStation.Dataset;
using ScanStation.Dataset.Statistics;
using ScanStation.Terminal;
using ScanStation.Web;

namespace ScanStation.Pages.Statistics;

internal sealed class StatisticsModel : StationModel
{
    private const int Shades = 5;

    public StatsQuery Query { get; private set; } = new();

    public Stats Stats { get; private set; } = null!;

    public bool IsFiltered => Query.Where.Count > 0 || Query.Forms != Completeness.All;

    /// <summary>The class that tints a table's cell by a share from 0 to 1.</summary>
    public static string Shade(double share) => $"shade-{Math.Ceiling(Shades * (double.IsNaN(share) ? 0 : share))}";

    /// <summary>The address of these same statistics as JSON, or of one of their tables as CSV.</summary>
    public string DownloadPath(string? table = null)
    {
        var query = new QueryBuilder
        {
            { "where", Query.Where },
            { "forms", Output.Name(Query.Forms) },
            { "cross", Query.Cross },
            { "by", Query.By ?? "" },
        };
        return table is null ? $"/api/stats{query}" : $"/api/stats/{table}.csv{query}";
    }

    public void OnGet()
    {
        var asked = StatsRoutes.QueryOf(Request);
        var fields = WriterList.FieldsOf(Station).ConvertAll(field => field.Name);
        Query = asked with
        {
            Cross = asked.Cross.Count == 0 && fields.Count >= 2 ? fields[..2] : asked.Cross,
            By = asked.By ?? fields.FirstOrDefault(),
        };
        Stats = Stats.Of(Station, Query);
    }
}
